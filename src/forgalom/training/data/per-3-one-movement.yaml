title: Line 48 holds one movement until it is back
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader}
  - {train: 28513, from: Tamási, to: Keszőhidegkút-Gyönk, length_m: 150, crew: shunting-leader, after: 28512}
  - {train: 28514, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader}
steps:
  - {do: check-in, train: 28512, driver: Driver Alfa, phone: "+36 00 000 8512"}
  - {do: issue-order, train: 28512, keys: [Tamási]}
  - {do: read-back, train: 28512}
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk}
  - {do: report-departure, train: 28512, from: Keszőhidegkút-Gyönk}
  - {do: check-in, train: 28514, driver: Driver Bravo, phone: "+36 00 000 8514"}
  - {do: dispatch, train: 28514, from: Keszőhidegkút-Gyönk, refused: PER-3}
  - wait: 1200
  - {do: report-arrival, train: 28512, at: Tamási}
  # Standing at the far end, it still holds the line.
  - {do: dispatch, train: 28514, from: Keszőhidegkút-Gyönk, refused: PER-3}
  - {do: dispatch, train: 28513, from: Tamási, refused: PER-1}
  - {do: request-permission, train: 28513, from: Tamási, to: Keszőhidegkút-Gyönk}
  - written: a berendezés szabványos állásban le van zárva
  - {do: grant-permission, train: 28513}
  - {do: issue-order, train: 28513}
  - {do: read-back, train: 28513}
  - {do: dispatch, train: 28513, from: Tamási}
  - {do: report-departure, train: 28513, from: Tamási}
  - wait: 1200
  - {do: report-arrival, train: 28513, at: Keszőhidegkút-Gyönk}
  - {do: issue-order, train: 28514, keys: [Tamási]}
  - {do: read-back, train: 28514}
  - {do: dispatch, train: 28514, from: Keszőhidegkút-Gyönk}
