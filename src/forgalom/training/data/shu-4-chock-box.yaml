title: "The outdoor box is opened with the controller's code, and reported locked"
line: 140
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Városföld, to: Kiskunfélegyháza, length_m: 200, standing: {place: Városföld, track: II}}
steps:
  - {do: order-shunting, train: 45002, job: set-out, track: III, length_m: 60}
  - {do: ask-shunting, train: 45002, leader: Leader Mike}
  - {do: report-walk-round, train: 45002}
  - {do: allow-shunting, train: 45002}
  - {do: set-shunt-route, train: 45002, to: Kiskunfélegyháza/right}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: set-shunt-route, train: 45002, to: III}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: leave-vehicles, train: 45002, track: III, chocks: 6, refused: SHU-4}
  - {do: open-chock-box, place: Városföld, holder: Leader Mike}
  - {do: leave-vehicles, train: 45002, track: III, chocks: 6}
  - {do: set-shunt-route, train: 45002, to: Kiskunfélegyháza/right}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: set-shunt-route, train: 45002, to: II}
  - wait: 240
  - {do: report-shunted, train: 45002}
  - {do: end-shunting, train: 45002, refused: SHU-4}
  - wait: 300
  - prompt: SHU-4
  - {do: lock-chock-box, place: Városföld}
  - {do: end-shunting, train: 45002}
