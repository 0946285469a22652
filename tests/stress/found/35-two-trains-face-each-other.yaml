title: Of two trains that have stopped facing each other, one turns back
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:10'}
  - {train: 1001, from: Tab, to: Mernye, length_m: 28, kind: passenger, departure: '08:20'}
steps:
  - automatic: 1500
  - {do: fail, what: leaves-unasked, name: 1001}
  - {finish: 12, excused: true}
