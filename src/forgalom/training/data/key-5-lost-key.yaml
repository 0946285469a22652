title: The spare keys are unsealed only in place of a lost or damaged one
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader}
steps:
  - {do: unseal-keys, place: Tamási, reason: To save time, refused: KEY-5}
  - {do: report-key, place: Tamási, number: I, state: lost, text: The master key is missing.}
  - {written: The master key is missing, book: faults}
  - {written: The master key is missing, book: events}
  - {do: check-in, train: 28512, driver: Driver Alfa, phone: "+36 00 000 8512"}
  - {do: issue-order, train: 28512, keys: [Tamási], refused: KEY-2}
  - {do: unseal-keys, place: Tamási, reason: Bundle I is lost.}
  - {do: issue-order, train: 28512, keys: [Tamási]}
  - {do: read-back, train: 28512}
  - written: "to crew of 28512: the spare keys of Tamási"
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk}
