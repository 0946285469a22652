title: Both ends ask at once, and only one train is accepted
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 75, kind: passenger}
  - {train: 7802, from: Galambos, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 7802, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: request-permission, train: 7802, from: Galambos, to: Kiskunfélegyháza}
  - {do: grant-permission, train: 7801}
  - {do: grant-permission, train: 7802, refused: PER-2}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 120
  - {do: grant-permission, train: 7802, refused: PER-2}
  - {do: set-route, place: Galambos, signal: B, track: II}
  - wait: 500
  - {do: grant-permission, train: 7802}
