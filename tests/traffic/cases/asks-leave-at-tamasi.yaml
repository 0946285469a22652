title: A train that asks leave to shunt at Tamási is on the line
line: 48
mode: live
start: 2026-12-21 09:00
trains:
  - {train: 28513, from: Tamási, to: Keszőhidegkút-Gyönk, length_m: 28, kind: freight, crew: shunting-leader}
  - {train: 90002, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 20, departure: "10:00", crew: shunting-leader}
steps:
  - {do: check-in, train: 28513, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: issue-order, train: 28513, keys: [Tamási]}
  - {do: read-back, train: 28513}
  - {do: request-work, train: 28513, work: shunt, leader: Leader Bravo}
  - {do: check-in, train: 90002, driver: Driver Charlie, phone: "+36 00 000 0002"}
  - {do: dispatch, train: 90002, from: Keszőhidegkút-Gyönk, refused: PER-3}
