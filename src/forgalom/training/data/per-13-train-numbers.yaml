title: An even number cannot run towards the start point
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
  - {train: 7804, from: Galambos, to: Kiskunhalas, length_m: 75, kind: passenger, standing: {place: Galambos, track: II}}
steps:
  - {do: check-in, train: 7804, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: set-route, place: Galambos, signal: K2, train: 7804, refused: PER-13}
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
