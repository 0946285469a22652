title: Two trains in one block say their chainages, and are brought in one by one
line: 48
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 28, kind: passenger, departure: '08:10'}
  - {train: 1001, from: Tamási, to: Keszőhidegkút-Gyönk, length_m: 28, kind: passenger, departure: '08:50', after: 1000}
  - {train: 1002, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 28, kind: passenger, departure: '08:12'}
  - {train: 1003, from: Tamási, to: Keszőhidegkút-Gyönk, length_m: 28, kind: passenger, departure: '09:30', after: 1002}
steps:
  - automatic: 900
  - {do: fail, what: leaves-unasked, name: 1002}
  - {finish: 12, excused: true}
