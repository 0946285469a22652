title: A train that has set out a defective vehicle waits for its brake test and ready report
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45003, from: Harkakötöny, to: Kiskunhalas, length_m: 200, standing: {place: Harkakötöny, track: II}}
steps:
  - {do: check-in, train: 45003, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 45003, from: Harkakötöny, to: Kiskunhalas}
  - {do: consent, train: 45003, place: Balotaszállás}
  - {do: grant-permission, train: 45003}
  - {do: order-shunting, train: 45003, job: set-out-defective, track: V}
  - {do: ask-shunting, train: 45003, leader: Leader Mike}
  - {do: report-walk-round, train: 45003}
  - {do: allow-shunting, train: 45003}
  - {do: set-shunt-route, train: 45003, to: Kiskunhalas}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - {do: set-shunt-route, train: 45003, to: V}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - {do: leave-vehicles, train: 45003, track: V}
  - {do: set-shunt-route, train: 45003, to: Kiskunhalas}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - {do: set-shunt-route, train: 45003, to: II}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - {do: end-shunting, train: 45003}
  - {do: set-route, train: 45003, place: Harkakötöny, signal: K2, refused: SHU-6}
  - {do: report-ready, train: 45003, brakes_tested: false}
  - {do: set-route, train: 45003, place: Harkakötöny, signal: K2, refused: SHU-6}
  - {do: report-ready, train: 45003}
  - {do: set-route, train: 45003, place: Harkakötöny, signal: K2}
  - written: A defective vehicle of 45003 was set out
