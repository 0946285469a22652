title: A runaway that has been cancelled keeps its fault until that is repaired
line: 48
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 28, kind: passenger, departure: '08:20'}
  - {train: 1001, from: Tamási, to: Keszőhidegkút-Gyönk, length_m: 28, kind: passenger, departure: '08:50', after: 1000}
steps:
  - {do: check-in, train: 1000, driver: Driver Alfa, phone: '+36 00 000 1000'}
  - {do: fail, what: late-reports, name: 1000}
  - {do: fail, what: leaves-unasked, name: 1000}
  - wait: 200
  - {do: fail, what: stalled-train, name: 1000}
  - wait: 100
  - {do: cancel-train, train: 1000}
  - {do: report-departure, train: 1000, from: Keszőhidegkút-Gyönk, breach: ALM-3}
  - {finish: 12, excused: true}
