title: A failure on one side of the junction puts the whole stretch under station intervals
line: 140
start: 2026-03-02 08:00
trains:
  - {train: 7021, from: Városföld, to: Kecskemét, length_m: 75, kind: passenger, standing: {place: Városföld, track: II}}
steps:
  - {do: check-in, train: 7021, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: block, name: Kecskemét-Mercedes–Városföld}
  - {do: change-to-intervals, stretch: Kecskemét–Városföld}
  - {do: request-permission, train: 7021, from: Városföld, to: Kecskemét}
  - {do: grant-permission, train: 7021, refused: PER-7}
  - {do: grant-permission, train: 7021, witness: Line controller Kilo}
  - {do: call-on, place: Városföld, signal: K2, train: 7021, reason: The block has failed., refused: DEG-11}
  - {do: issue-order, train: 7021, place: Városföld, signal: K2}
  - {do: read-back, train: 7021}
  - written: Előtte köteles megállni
  - {do: call-on, place: Városföld, signal: K2, train: 7021, reason: The block has failed., refused: LVX-6}
  - {do: switch-dark, crossing: SR2, place: Kecskemét-Mercedes}
  - {do: call-on, place: Városföld, signal: K2, train: 7021, reason: The block has failed.}
  - {do: dispatch, train: 7021, from: Városföld}
  - wait: 30
  - {do: report-arrival, train: 7021, at: Kecskemét}
