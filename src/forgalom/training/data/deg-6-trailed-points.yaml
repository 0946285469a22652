title: "Trailed points are reported to four posts, clamped, and used at 5 km/h"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: trailed-points, name: 1, place: Galambos}
  - alarm: DEG-6
  - {do: report-fault, fault: 1, to: line-controller}
  - {do: report-fault, fault: 1, to: signalling}
  - {do: report-fault, fault: 1, to: track}
  - {do: report-fault, fault: 1, to: operations}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - {do: call-out, place: Galambos}
  - wait: 1800
  - {do: report-waiting, train: 7801, signal: B, place: Galambos}
  - {do: call-on, place: Galambos, signal: B, track: III, train: 7801, reason: Points 1 are trailed., refused: DEG-6}
  - {do: report-on-site, place: Galambos}
  - {do: instruct, place: Galambos, job: clamp-points, points: 1, to: straight}
  - wait: 300
  - {do: clamp-points, place: Galambos, points: 1, to: straight}
  - {do: confirm-key-holder, place: Galambos}
  - {do: call-on, place: Galambos, signal: B, track: III, train: 7801, reason: Points 1 are trailed., refused: DEG-6}
  - {do: issue-order, train: 7801, place: Galambos, signal: B, track: III}
  - {do: read-back, train: 7801}
  - written: legfeljebb 5 km/h
  - {do: call-on, place: Galambos, signal: B, track: III, train: 7801, reason: Points 1 are trailed.}
  - wait: 270
  - {do: report-arrival, train: 7801, at: Galambos}
