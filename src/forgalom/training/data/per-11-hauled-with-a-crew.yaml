title: Line 48 takes no propelled or driver-only train
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader}
  - {train: 28514, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader, propelled: true}
  - {train: 28516, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: driver-only}
steps:
  - {do: dispatch, train: 28514, from: Keszőhidegkút-Gyönk, refused: PER-11}
  - {do: dispatch, train: 28516, from: Keszőhidegkút-Gyönk, refused: PER-11}
  - {do: check-in, train: 28512, driver: Driver Alfa, phone: "+36 00 000 8512"}
  - {do: issue-order, train: 28512, keys: [Tamási]}
  - {do: read-back, train: 28512}
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk}
  - {do: report-departure, train: 28512, from: Keszőhidegkút-Gyönk}
