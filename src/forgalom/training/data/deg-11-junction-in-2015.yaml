title: "In 2015 trains pass the junction without stopping, and the recorder stands for the witness"
rules: [DEG-11, PER-7]
line: 140
edition: 2015
start: 2026-03-02 08:00
trains:
  - {train: 7021, from: Városföld, to: Kecskemét, length_m: 75, kind: passenger, standing: {place: Városföld, track: II}}
steps:
  - {do: check-in, train: 7021, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: block, name: Kecskemét-Mercedes–Városföld}
  - {do: change-to-intervals, stretch: Kecskemét–Városföld}
  - {do: request-permission, train: 7021, from: Városföld, to: Kecskemét}
  - {do: grant-permission, train: 7021}
  - {do: issue-order, train: 7021, place: Városföld, signal: K2}
  - {do: read-back, train: 7021}
  - written: Mellette megállás nélkül elhaladhat
