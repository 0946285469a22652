title: Keys that went out for work come back
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:50'}
steps:
  - {do: issue-keys, place: Kapoly, at: Tab, holder: Ganger Oscar, until: '08:20'}
  - {finish: 12, excused: true}
