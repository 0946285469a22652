title: A track must be long enough, and have a platform for a passenger stop
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 75, kind: passenger, stops: [Harkakötöny]}
  - {train: 45102, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 750, kind: freight}
steps:
  - {do: set-route, place: Harkakötöny, signal: A, track: IV, train: 7802, refused: STN-5}
  - {do: set-route, place: Harkakötöny, signal: A, track: II, train: 7802}
  - {do: check-in, train: 45102, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Kiskunmajsa, signal: A, track: IV, train: 45102, refused: STN-5}
  # With its exit set it runs through, so the length no longer matters.
  - {do: set-route, place: Kiskunmajsa, signal: V4, train: 45102}
  - {do: set-route, place: Kiskunmajsa, signal: A, track: IV, train: 45102}
