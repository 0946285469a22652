title: A signal that will not clear is passed on a counted call-on
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: stuck-signal, name: B, place: Galambos}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 390
  - {do: set-route, place: Galambos, signal: B, track: II}
  - wait: 10
  - signal: {place: Galambos, name: B, shows: stop}
  - {do: report-waiting, train: 7801, signal: B, place: Galambos}
  - {do: call-on, place: Galambos, signal: B, track: II, train: 7801, refused: DEG-13}
  - {do: call-on, place: Galambos, signal: B, track: II, train: 7801, reason: The signal does not clear.}
  - signal: {place: Galambos, name: B, shows: call-on}
  - written: "Counter: 1"
  - wait: 240
  - {do: report-arrival, train: 7801, at: Galambos}
