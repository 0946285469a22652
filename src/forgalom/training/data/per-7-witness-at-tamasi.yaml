title: With the recorder failed, the driver witnesses the permission to return
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader}
  - {train: 28513, from: Tamási, to: Keszőhidegkút-Gyönk, length_m: 150, crew: shunting-leader, after: 28512}
steps:
  - {do: check-in, train: 28512, driver: Driver Alfa, phone: "+36 00 000 8512"}
  - {do: issue-order, train: 28512, keys: [Tamási]}
  - {do: read-back, train: 28512}
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk}
  - {do: report-departure, train: 28512, from: Keszőhidegkút-Gyönk}
  - wait: 1200
  - {do: report-arrival, train: 28512, at: Tamási}
  - {do: fail, what: recorder}
  - {do: request-permission, train: 28513, from: Tamási, to: Keszőhidegkút-Gyönk}
  - {do: grant-permission, train: 28513, refused: PER-7}
  - {do: grant-permission, train: 28513, witness: Driver Alfa}
