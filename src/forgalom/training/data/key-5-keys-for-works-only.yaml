title: Felsőmocsolád's keys are not for trains
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: issue-order, train: 38314, keys: [Felsőmocsolád], refused: KEY-5}
  - {do: issue-keys, place: Felsőmocsolád, at: Mernye, holder: Fitter Echo, danger: true}
