title: Over a falsely occupied first section the call-on goes out after 90 s
rules: [DEG-1]
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: false-occupation, name: B, place: Galambos}
  - {do: acknowledge-alarm, alarm: 1}
  - {do: confirm-clear, place: Galambos, section: B, reason: No train has been there since the last one arrived complete.}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 10
  - {do: call-on, place: Galambos, signal: B, track: III, train: 7801, reason: False occupation.}
  - wait: 80
  - signal: {place: Galambos, name: B, shows: call-on}
  - wait: 20
  - signal: {place: Galambos, name: B, shows: stop}
