title: A train that is rerouted to a place where no permission may end is sent on to a station
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:10'}
steps:
  - automatic: 900
  - {do: end-run, train: 1000, at: Kisbárapáti, reason: The driver is ill.}
  - automatic: 1800
  - {do: renumber, train: 1000, number: 1002, to: Bonnya}
  - {finish: 12, excused: true}
