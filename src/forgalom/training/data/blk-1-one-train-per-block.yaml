title: A following train waits until the first block is clear
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
  - {train: 7804, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: II}}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - {do: check-in, train: 7804, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - wait: 110
  - {do: set-route, place: Jászszentlászló, signal: V2, train: 7804, refused: BLK-1}
  - wait: 60
  - signal: {name: 154, shows: stop}
  - {do: set-route, place: Jászszentlászló, signal: V2, train: 7804}
