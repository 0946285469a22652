title: Vehicles left without chocks on a gradient run away
line: 155
mode: exam
start: 2026-03-02 08:00
trains:
  - {train: 45003, from: Jászszentlászló, to: Kiskunhalas, length_m: 200, standing: {place: Jászszentlászló, track: II}}
steps:
  - {do: order-shunting, train: 45003, job: set-out, track: III, length_m: 60}
  - {do: ask-shunting, train: 45003, leader: Leader Mike}
  - {do: report-walk-round, train: 45003}
  - {do: allow-shunting, train: 45003}
  - {do: set-shunt-route, train: 45003, to: Kiskunmajsa}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - {do: set-shunt-route, train: 45003, to: III}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - {do: leave-vehicles, train: 45003, track: III, chocks: 0}
  - wait: 300
  - hazard: false
  - {do: set-shunt-route, train: 45003, to: Kiskunmajsa, breach: SHU-3}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - {do: set-shunt-route, train: 45003, to: II}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - wait: 600
  - hazard: true
  - alarm: DEG-7
