title: Keys go out for work only between trains
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader, departure: "10:00"}
steps:
  - {do: issue-keys, place: Tamási, at: Keszőhidegkút-Gyönk, holder: Fitter Echo, until: "10:30", refused: KEY-3}
  - {do: issue-keys, place: Tamási, at: Keszőhidegkút-Gyönk, holder: Fitter Echo, until: "09:30"}
  - {do: issue-keys, place: Tamási, at: Keszőhidegkút-Gyönk, holder: Fitter Golf, until: "09:30", refused: KEY-2}
  - wait: 6600
  - {do: check-in, train: 28512, driver: Driver Alfa, phone: "+36 00 000 8512"}
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk, refused: KEY-3}
  - {do: return-keys, place: Tamási, at: Keszőhidegkút-Gyönk, holder: Fitter Echo}
  - {do: issue-keys, place: Tamási, at: Keszőhidegkút-Gyönk, holder: Fitter Echo, refused: KEY-3}
  - {do: issue-order, train: 28512, keys: [Tamási]}
  - {do: read-back, train: 28512}
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk}
