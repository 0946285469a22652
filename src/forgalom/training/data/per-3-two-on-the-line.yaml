title: Two trains that are out on a line for one are brought in one by one, the nearest first
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28510, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 30, crew: shunting-leader}
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 30, crew: shunting-leader}
steps:
  - {do: check-in, train: 28510, driver: Driver Alfa, phone: "+36 00 000 8510"}
  - {do: check-in, train: 28512, driver: Driver Bravo, phone: "+36 00 000 8512"}
  - {do: issue-order, train: 28510, keys: [Tamási]}
  - {do: read-back, train: 28510}
  - {do: dispatch, train: 28510, from: Keszőhidegkút-Gyönk}
  - {do: report-departure, train: 28510, from: Keszőhidegkút-Gyönk}
  - wait: 300
  - {do: report-departure, train: 28512, from: Keszőhidegkút-Gyönk, breach: ALM-3}
  - {do: stop-trains}
  - {do: report-stopped, train: 28510}
  - {do: report-stopped, train: 28512}
  # Either could be the one in front.
  - {do: let-proceed, train: 28510, refused: PER-4}
  - offered: Say where it really is
  - {do: locate-train, train: 28510, at: 60+00, reason: The driver says so.}
  - {do: locate-train, train: 28512, at: 10+00, reason: The driver says so.}
  - {do: turn-back, train: 28510, number: 28511, reason: A second train is on the line.}
  - offered: Have 28512 turn back
  - {do: turn-back, train: 28512, number: 28513}
  - {do: request-permission, train: 28511, from: 60+00, to: Keszőhidegkút-Gyönk}
  - {do: grant-permission, train: 28511, refused: PER-3}
  - {do: request-permission, train: 28513, from: 10+00, to: Keszőhidegkút-Gyönk}
  - {do: grant-permission, train: 28513}
  - {do: issue-order, train: 28513}
  - {do: read-back, train: 28513}
  - {do: dispatch, train: 28513, from: 10+00}
  - {do: grant-permission, train: 28511, refused: PER-3}
  - wait: 200
  - {do: report-arrival, train: 28513, at: Keszőhidegkút-Gyönk}
  - {do: grant-permission, train: 28511}
