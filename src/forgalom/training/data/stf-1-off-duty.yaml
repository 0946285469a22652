title: A station with nobody on duty authorises nothing
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38310, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 100, crew: shunting-leader}
steps:
  - {do: leave-post, post: Keszőhidegkút-Gyönk}
  - {do: check-in, train: 38310, driver: Driver Alfa, phone: "+36 00 000 0001", refused: STF-1}
  - {do: take-post, post: Keszőhidegkút-Gyönk, name: Controller Alfa}
  - {do: check-in, train: 38310, driver: Driver Alfa, phone: "+36 00 000 0001"}
