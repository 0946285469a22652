title: A post that has no hours is opened for a train that needs its consent
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:10'}
steps:
  - {do: close-post, place: Somogymeggyes}
  - {finish: 12, excused: true}
