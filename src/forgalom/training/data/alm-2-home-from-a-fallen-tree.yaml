title: A simulated passenger train turns back from a fallen tree, and gets home
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:10'}
steps:
  - automatic: 2250
  - {do: report-incident, kind: track, place: Bonnya, towards: Andocs, text: Fallen tree, obstructs: true}
  - automatic: 300
  - {do: let-proceed, train: 38312, refused: ALM-2}
  - {do: turn-back, train: 38312, number: 38399}
  - {do: close-track, stretch: Mernye–Felsőmocsolád, reason: A broken rail}
  - automatic: 300
  - {do: grant-permission, train: 38399, refused: BLK-5}
  - {do: open-track, stretch: Mernye–Felsőmocsolád}
  - finish: 2
  - written: 38399 has arrived complete at Mernye
