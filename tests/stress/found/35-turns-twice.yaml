title: A train that has turned back, and has not moved, can turn again
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:10'}
steps:
  - automatic: 1500
  - {do: stop-trains}
  - automatic: 60
  - {do: turn-back, train: 1000, number: 1001, reason: The driver is ill.}
  - {do: turn-back, train: 1001, number: 1002, reason: The driver is better.}
  - {finish: 12, excused: true}
