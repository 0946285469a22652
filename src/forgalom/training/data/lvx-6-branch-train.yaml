title: "Before an even train leaves, a train from the branch is warned of the crossing"
line: 140
start: 2026-03-02 08:00
trains:
  - {train: 7020, from: Kecskemét, to: Városföld, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7020, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: block, name: Kecskemét–Kecskemét-Mercedes}
  - {do: change-to-intervals, stretch: Kecskemét–Városföld}
  - {do: switch-dark, crossing: SR2, place: Kecskemét-Mercedes}
  - {do: request-permission, train: 7020, from: Kecskemét, to: Városföld}
  - {do: grant-permission, train: 7020, witness: Line controller Kilo}
  - {do: issue-order, train: 7020}
  - {do: report-delivered, train: 7020}
  - {do: dispatch, train: 7020, from: Kecskemét, refused: LVX-6}
  - {do: report-branch-warned, train: 7020}
  - {do: dispatch, train: 7020, from: Kecskemét}
