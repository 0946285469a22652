title: No train is started while nobody can be reached
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader}
steps:
  - {do: check-in, train: 28512, driver: Driver Alfa, phone: "+36 00 000 8512"}
  - {do: issue-order, train: 28512, keys: [Tamási]}
  - {do: read-back, train: 28512}
  - {do: fail, what: communications}
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk, refused: COM-4}
  - {do: repair, what: communications}
  - written: "Working again: all communication"
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk}
