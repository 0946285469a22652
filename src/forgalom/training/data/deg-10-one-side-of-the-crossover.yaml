title: "With the block failed beyond the crossover, the train stops there and switches its cab signalling"
line: 80
start: 2026-03-02 08:00
trains:
  - {train: 3010, from: Rákos, to: Pécel, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 3010, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: block, name: Rákosliget forgalmi kitérő–Pécel/right}
  - {do: change-to-intervals, stretch: Rákosliget forgalmi kitérő–Pécel/right}
  - {do: request-permission, train: 3010, from: Rákos, to: Pécel}
  - {do: grant-permission, train: 3010}
  - {do: dispatch, train: 3010, from: Rákos, refused: DEG-10}
  - {do: issue-order, train: 3010}
  - {do: report-delivered, train: 3010}
  - written: Legfeljebb 40 km/h
  - {do: dispatch, train: 3010, from: Rákos}
  - wait: 210
  - {do: report-waiting, train: 3010, signal: B, place: Rákosliget forgalmi kitérő}
  - {do: call-on, place: Rákosliget forgalmi kitérő, signal: B, track: right, train: 3010, reason: The block has failed., refused: DEG-10}
  - {do: report-cab-switched, train: 3010}
  - {do: call-on, place: Rákosliget forgalmi kitérő, signal: B, track: right, train: 3010, reason: The block has failed.}
  - wait: 30
  - {do: report-arrival, train: 3010, at: Pécel}
