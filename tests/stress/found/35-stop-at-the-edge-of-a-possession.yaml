title: No possession begins at the place to which a train has been let go
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1001, from: Tab, to: Mernye, length_m: 28, kind: passenger, departure: '08:10'}
steps:
  - automatic: 660
  - {do: end-run, train: 1001, at: Kapoly, reason: The driver is ill.}
  - {do: enter-possession, stretch: Somogymeggyes–Kapoly, what: Tamping, leader: Ganger Oscar, until: '09:00', at: Tab}
  - {finish: 12, excused: true}
