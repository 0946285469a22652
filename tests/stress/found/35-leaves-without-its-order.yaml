title: A train that leaves on a permission but without its order is stopped before the crossing
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:30'}
steps:
  - {do: check-in, train: 1000, driver: Driver Alfa, phone: '+36 00 000 1000'}
  - {do: request-permission, train: 1000, from: Mernye, to: Tab}
  - {do: consent, train: 1000, place: Somogymeggyes}
  - {do: grant-permission, train: 1000}
  - {do: fail, what: leaves-unasked, name: 1000}
  - wait: 120
  - {do: report-departure, train: 1000, from: Mernye, breach: ORD-1}
  - {finish: 12, excused: true}
