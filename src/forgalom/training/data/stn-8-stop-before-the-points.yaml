title: The order for Tamási must stop the train before points 1
line: 48
start: 2026-03-02 08:00
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader}
steps:
  - {do: check-in, train: 28512, driver: Driver Alfa, phone: "+36 00 000 8512"}
  - {do: issue-order, train: 28512, keys: [Tamási], text: Tamási állomásig közlekedik., refused: STN-8}
  - {do: issue-order, train: 28512, keys: [Tamási]}
  - {do: read-back, train: 28512}
  - written: az 1. sz. váltó előtt köteles megállni
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk}
  - {do: report-departure, train: 28512, from: Keszőhidegkút-Gyönk}
  - wait: 1500
  - {do: report-arrival, train: 28512, at: Tamási}
  - hazard: false
