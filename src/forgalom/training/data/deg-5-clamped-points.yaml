title: Points without detection carry nothing until they are clamped
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: points, name: 1, place: Galambos}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 390
  - {do: report-waiting, train: 7801, signal: B, place: Galambos}
  - {do: call-on, place: Galambos, signal: B, track: III, train: 7801, reason: Points 1 have no detection., refused: DEG-5}
  - {do: call-out, place: Galambos}
  - wait: 1800
  - {do: report-on-site, place: Galambos}
  - {do: instruct, place: Galambos, job: clamp-points, points: 1, to: straight}
  - {do: clamp-points, place: Galambos, points: 1, to: straight, refused: DEG-5}
  - wait: 300
  - {do: clamp-points, place: Galambos, points: 1, to: straight, holder: Attendant Mike}
  - {do: call-on, place: Galambos, signal: B, track: III, train: 7801, reason: Points 1 have no detection., refused: DEG-5}
  - {do: confirm-key-holder, place: Galambos}
  - {do: call-on, place: Galambos, signal: B, track: III, train: 7801, reason: Points 1 have no detection.}
  - wait: 240
  - {do: report-arrival, train: 7801, at: Galambos}
  - {written: Key held by Attendant Mike, book: faults}
