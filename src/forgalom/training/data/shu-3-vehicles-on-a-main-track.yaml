title: "Vehicles are chocked before the engine leaves them, and then bar their track"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Galambos, to: Kiskunfélegyháza, length_m: 200, standing: {place: Galambos, track: II}}
steps:
  - {do: order-shunting, train: 45002, job: set-out, track: III, length_m: 60}
  - {do: ask-shunting, train: 45002, leader: Leader Mike}
  - {do: report-walk-round, train: 45002}
  - {do: allow-shunting, train: 45002}
  - {do: set-shunt-route, train: 45002, to: Kiskunfélegyháza}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: set-shunt-route, train: 45002, to: III}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: leave-vehicles, train: 45002, track: III, chocks: 3, refused: SHU-4}
  - {do: leave-vehicles, train: 45002, track: III, chocks: 1}
  - {do: set-shunt-route, train: 45002, to: Kiskunfélegyháza, refused: SHU-3}
  - {do: leave-vehicles, train: 45002, track: III, chocks: 1}
  - {do: set-shunt-route, train: 45002, to: Kiskunfélegyháza}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: set-shunt-route, train: 45002, to: II}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: end-shunting, train: 45002}
  - written: It is now 140 m long
  - {do: set-route, place: Galambos, signal: A, track: III, refused: SHU-3}
