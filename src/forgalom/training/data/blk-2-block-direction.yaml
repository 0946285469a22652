title: The block turns only when it is empty and no departure is set
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
  - {train: 7803, from: Galambos, to: Kiskunhalas, length_m: 75, kind: passenger, standing: {place: Galambos, track: II}}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 7803, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: set-route, place: Galambos, signal: K2, train: 7803, refused: BLK-2}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - wait: 200
  - {do: set-route, place: Galambos, signal: K2, train: 7803, refused: BLK-2}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 400
  - {do: set-route, place: Galambos, signal: K2, train: 7803}
  - signal: {name: 138, shows: stop}
  - signal: {name: 137, shows: proceed}
