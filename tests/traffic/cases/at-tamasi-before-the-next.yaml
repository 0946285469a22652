title: A train that asks from Tamási is there, even if another is booked to go there first
line: 48
mode: live
start: 2026-12-21 09:00
trains:
  - {train: 90002, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 20, crew: shunting-leader}
  - {train: 28513, from: Tamási, to: Keszőhidegkút-Gyönk, length_m: 28, crew: shunting-leader}
steps:
  - {do: check-in, train: 28513, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 28513, from: Tamási, to: Keszőhidegkút-Gyönk}
  - {do: check-in, train: 90002, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: dispatch, train: 90002, from: Keszőhidegkút-Gyönk, refused: PER-3}
