title: "At a meet the driver-only train enters second, so that the other driver sees its tail"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 150, kind: passenger, standing: {place: Jászszentlászló, track: III}, stops: [Galambos], crew: driver-only}
  - {train: 7801, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 75, kind: passenger, stops: [Galambos]}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 7801, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: fail, what: block, name: Jászszentlászló–Galambos}
  - {do: change-to-intervals, stretch: Jászszentlászló–Galambos}
  - {do: issue-order, train: 7802, place: Jászszentlászló, signal: V3}
  - {do: read-back, train: 7802}
  - {do: call-on, place: Jászszentlászló, signal: V3, train: 7802, reason: The block has failed.}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - wait: 60
  - wait: 660
  - {do: issue-order, train: 7801}
  - {do: report-delivered, train: 7801}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - {do: set-route, place: Galambos, signal: A, track: III, refused: DEG-9}
  - {do: set-route, place: Galambos, signal: B, track: II}
  - wait: 480
  - {do: report-arrival, train: 7801, at: Galambos}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 60
  - wait: 120
  - {do: report-arrival, train: 7802, at: Galambos, complete: false}
  - {do: report-tail, train: 7802, at: Galambos, breach: DEG-9}
  - {do: report-tail, train: 7802, at: Galambos, seen_by: 7801}
  - {do: issue-order, train: 7801, place: Galambos, signal: K2}
  - {do: read-back, train: 7801}
  - {do: call-on, place: Galambos, signal: K2, train: 7801, reason: The block has failed.}
