title: A correction of a train that has turned is confirmed, and the train is started
line: 48
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 28, kind: passenger, departure: '08:10'}
  - {train: 1001, from: Tamási, to: Keszőhidegkút-Gyönk, length_m: 28, kind: passenger, departure: '08:50', after: 1000}
steps:
  - automatic: 900
  - {do: stop-trains}
  - automatic: 60
  - {do: turn-back, train: 1000, number: 1003, reason: The driver is ill.}
  - {do: report-stopped, train: 1003}
  - {do: locate-train, train: 1003, between: [Tamási, Keszőhidegkút-Gyönk], reason: The driver says so., confirmed: false}
  - {finish: 12, excused: true}
