title: A train whose run has ended on the line is sent on under a new number
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:10'}
steps:
  - automatic: 900
  - {do: end-run, train: 1000, at: Karád, reason: The driver is ill.}
  - {finish: 12, excused: true}
