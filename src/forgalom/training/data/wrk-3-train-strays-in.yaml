title: A train that has strayed into a possession is stopped, and does not keep the possession from ending
line: 48
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38310, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 100, crew: shunting-leader}
steps:
  - {do: check-in, train: 38310, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: issue-order, train: 38310, keys: [Tamási]}
  - {do: read-back, train: 38310}
  - {do: enter-possession, stretch: Keszőhidegkút-Gyönk–Tamási, what: Tamping, leader: Ganger Oscar, until: "11:00"}
  - {do: tell-neighbours, work: 1}
  - {do: consent-to-work, work: 1}
  - {do: allow-work, work: 1}
  - {do: report-departure, train: 38310, from: Keszőhidegkút-Gyönk, breach: WRK-3}
  - offered: Tell 38310 to stop
  - {do: stop-trains, train: 38310}
  - {do: report-stopped, train: 38310, before: Tamási}
  - {do: let-proceed, train: 38310, refused: WRK-3}
  - {do: end-work, work: 1}
  - {do: let-proceed, train: 38310}
