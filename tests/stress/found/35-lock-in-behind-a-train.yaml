title: A train makes way for the one behind it that is to lock itself in
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:10'}
  - {train: 1002, from: Mernye, to: Tab, length_m: 100, kind: freight, departure: '08:20', crew: shunting-leader, locks_in: Somogymeggyes, special_order: K-1}
steps:
  - automatic: 900
  - {do: end-run, train: 1000, at: Kapoly, reason: The driver is ill.}
  - {finish: 12, excused: true}
