title: On a telephone-worked line an accident stops the trains in the same way
line: 48
start: 2026-03-02 08:00
trains:
  - {train: 38310, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 100, crew: shunting-leader}
steps:
  - {do: check-in, train: 38310, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: issue-order, train: 38310, keys: [Tamási]}
  - {do: read-back, train: 38310}
  - {do: report-incident, kind: accident, place: Keszőhidegkút-Gyönk, towards: Tamási, text: A lorry is on the line., obstructs: true}
  - {do: dispatch, train: 38310, from: Keszőhidegkút-Gyönk, refused: ALM-2}
  - {do: close-incident, incident: 1, refused: ALM-2}
  - {do: close-incident, incident: 1, reason: The caller meant another line.}
  - {do: dispatch, train: 38310, from: Keszőhidegkút-Gyönk}
