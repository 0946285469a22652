title: A possession of a telephone-worked line waits for the last train, and admits only its works train
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38310, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 100, crew: shunting-leader}
  - {train: 90002, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 30, crew: shunting-leader, works: true}
steps:
  - {do: check-in, train: 38310, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 90002, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: enter-possession, stretch: 50+00–62+00, what: Tamping, leader: Ganger Oscar, until: "11:00", at: Tamási, error: Nobody keeps a register}
  - {do: enter-possession, stretch: 50+00–62+00, what: Tamping, leader: Ganger Oscar, until: "11:00"}
  - {do: tell-neighbours, work: 1}
  - {do: allow-work, work: 1, refused: WRK-3}
  - {do: ask-line-controller, work: 1}
  - offered: The line controller consents
  - {do: consent-to-work, work: 1}
  - {do: issue-order, train: 90002, keys: [Tamási]}
  - {do: read-back, train: 90002}
  - {do: allow-work, work: 1}
  - {do: open-track, stretch: 50+00–62+00, refused: WRK-3}
  - {do: issue-order, train: 38310}
  - {do: read-back, train: 38310}
  - {do: dispatch, train: 38310, from: Keszőhidegkút-Gyönk, refused: WRK-3}
  - {do: dispatch, train: 90002, from: Keszőhidegkút-Gyönk, refused: BLK-5}
  - {do: issue-order, train: 90002}
  - written: sz. szelvény között a pálya le van zárva
  - {do: read-back, train: 90002}
  - {do: dispatch, train: 90002, from: Keszőhidegkút-Gyönk}
  - {do: report-departure, train: 90002, from: Keszőhidegkút-Gyönk}
  - {do: end-work, work: 1, refused: WRK-3}
  - wait: 3600
  - {do: report-arrival, train: 90002, at: Tamási}
  - {do: end-work, work: 1}
  - written: 50+00–62+00 is open to traffic again
