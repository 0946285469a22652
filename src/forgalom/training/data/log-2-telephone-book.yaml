title: Tamási's telephone book counts from 1 each month
line: 48
mode: live
start: 2026-03-31 23:30
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader}
steps:
  - {do: check-in, train: 28512, driver: Driver Alfa, phone: "+36 00 000 8512"}
  - {do: issue-order, train: 28512, keys: [Tamási]}
  - {do: read-back, train: 28512}
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk}
  - {do: report-departure, train: 28512, from: Keszőhidegkút-Gyönk}
  - {do: write-message, train: 28512, text: On the way., refused: LOG-2}
  - wait: 1200
  - {do: report-arrival, train: 28512, at: Tamási}
  - {do: write-message, train: 28512, text: Before midnight.}
  - {written: "Tamási 2 2026-03-31 23:50 28512 Before midnight.", book: telephone}
  - wait: 1200
  - {do: write-message, train: 28512, text: After midnight.}
  - {written: "Tamási 1 2026-04-01 00:10 28512 After midnight.", book: telephone}
