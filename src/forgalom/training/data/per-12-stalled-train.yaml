title: "An engine is sent to a stalled train, and nothing else is"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 100
  - {do: fail, what: stalled-train, name: 7801}
  - wait: 60
  - {do: report-stalled, train: 7801}
  - {do: let-proceed, train: 7801, refused: PER-12}
  - {do: close-track, stretch: Galambos–Kiskunfélegyháza, reason: 7801 has stalled.}
  - {do: call-rescue, fault: 1}
  - {do: place-train, train: 99000, track: II}
  - {do: check-in, train: 99000, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: request-permission, train: 99000, from: Galambos, to: Kiskunfélegyháza}
  - {do: grant-permission, train: 99000}
  - {do: issue-order, train: 99000, place: Galambos, signal: V2}
  - {do: read-back, train: 99000}
  - {do: call-on, place: Galambos, signal: V2, train: 99000, reason: To the stalled train.}
  - {do: dispatch, train: 99000, from: Galambos}
  - wait: 2460
  - {do: report-coupled, train: 99000}
  - {do: open-track, stretch: Galambos–Kiskunfélegyháza}
  - {do: let-proceed, train: 7801}
  - {do: set-route, place: Galambos, signal: B, track: II}
  - wait: 360
  - {do: report-arrival, train: 7801, at: Galambos}
