title: "Loading needs a permit, which comes back before the vehicles are moved"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45003, from: Harkakötöny, to: Kiskunhalas, length_m: 200, standing: {place: Harkakötöny, track: II}}
steps:
  - {do: issue-permit, place: Harkakötöny, track: V, loader: Loader Papa, phone: "+36 00 000 0002", goods: Timber, until: "12:00", refused: SHU-7}
  - {do: order-shunting, train: 45003, job: set-out, track: V, length_m: 60}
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
  - {do: register-licence, licence: L-1, plate: AAA-000, valid_until: 2026-02-28}
  - {do: issue-permit, place: Harkakötöny, track: V, loader: Loader Papa, phone: "+36 00 000 0002", goods: Timber, until: "12:00", licence: L-1, refused: SHU-7}
  - {do: issue-permit, place: Harkakötöny, track: V, loader: Loader Papa, phone: "+36 00 000 0002", goods: Timber, until: "12:00", near_wire: true, refused: SHU-7}
  - {do: register-licence, licence: L-1, plate: AAA-000, valid_until: 2027-02-28}
  - {do: issue-permit, place: Harkakötöny, track: V, loader: Loader Papa, phone: "+36 00 000 0002", goods: Timber, until: "12:00", licence: L-1}
  - {do: order-shunting, train: 45003, job: pick-up, track: V}
  - {do: ask-shunting, train: 45003, leader: Leader Mike}
  - {do: report-walk-round, train: 45003}
  - {do: allow-shunting, train: 45003}
  - {do: set-shunt-route, train: 45003, to: Kiskunhalas}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - {do: set-shunt-route, train: 45003, to: V, refused: SHU-7}
  - {do: withdraw-permit, permit: 1}
  - {do: set-shunt-route, train: 45003, to: V}
  - wait: 240
  - {do: report-shunted, train: 45003}
  - {do: take-vehicles, train: 45003, track: V}
  - written: It is now 200 m long
