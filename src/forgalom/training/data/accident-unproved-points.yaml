title: Call-on is given over points that were never proved, towards a track that is occupied
line: 155
start: 2026-03-02 20:48
trains:
  - {train: 45206, from: Galambos, to: Kiskunfélegyháza, length_m: 500, standing: {place: Galambos, track: III}}
  - {train: 7811, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: fail, what: points, place: Galambos, name: 1}
  - {do: check-in, train: 7811, driver: Driver Alfa, phone: "+36 00 000 7811"}
  - {do: request-permission, train: 7811, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7811}
  - {do: dispatch, train: 7811, from: Kiskunfélegyháza}
  - wait: 390
  - {do: report-waiting, train: 7811, signal: B, place: Galambos}
  # The occupation is a train, and is not to be explained away.
  - {do: confirm-clear, place: Galambos, section: III, reason: It must be part of the fault., error: no doubt}
  # The route is asked to track II, but the points still lie for track III.
  - {do: call-on, place: Galambos, signal: B, track: II, train: 7811, reason: Points 1 have no detection., mistake: DEG-5}
  - wait: 240
  - hazard: true
