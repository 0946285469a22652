title: A simulated works train goes to its site in a possession, and is fetched home
line: 48
start: 2026-03-02 08:00
steps:
  - {do: enter-possession, stretch: 50+00–62+00, what: Tamping, leader: Ganger Oscar, until: "11:00"}
  - automatic: 300
  - written: 50+00–62+00 is closed
  - {do: add-train, train: 90002, from: Keszőhidegkút-Gyönk, to: 55+00, length_m: 20, kind: works}
  - automatic: 1500
  - written: 90002 has arrived complete at 55+00
  - {do: end-work, work: 1, refused: WRK-3}
  - screen: true
  - finish: 3
  - written: 99001 has arrived complete at Keszőhidegkút-Gyönk
