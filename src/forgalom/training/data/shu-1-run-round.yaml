title: A hauled train runs round before it turns back
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Galambos, to: Kiskunfélegyháza, length_m: 200, standing: {place: Galambos, track: II}}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: renumber, train: 45002, number: 45003, to: Kiskunhalas, refused: SHU-1}
  - {do: order-shunting, train: 45002, job: run-round, track: III}
  - {do: ask-shunting, train: 45002, leader: Leader Mike}
  - {do: allow-shunting, train: 45002, refused: SHU-1}
  - {do: report-walk-round, train: 45002}
  - {do: set-shunt-route, train: 45002, to: Kiskunfélegyháza, refused: SHU-1}
  - {do: allow-shunting, train: 45002, method: fly, refused: SHU-1}
  - {do: allow-shunting, train: 45002}
  - {do: set-shunt-route, train: 45002, to: Kiskunfélegyháza}
  - {do: set-route, place: Galambos, signal: B, track: III, refused: ILK-2}
  - {do: move-points, place: Galambos, points: 1, to: straight, refused: ILK-3}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: set-shunt-route, train: 45002, to: III}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: end-shunting, train: 45002, finished: false}
  - {do: set-shunt-route, train: 45002, to: Jászszentlászló, refused: SHU-1}
  - {do: allow-shunting, train: 45002}
  - {do: set-shunt-route, train: 45002, to: Jászszentlászló}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: end-shunting, train: 45002, refused: SHU-1}
  - {do: set-shunt-route, train: 45002, to: II}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - written: has run round
  - {do: end-shunting, train: 45002}
  - {do: renumber, train: 45002, number: 45003, to: Kiskunhalas}
