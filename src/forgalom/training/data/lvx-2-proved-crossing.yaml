title: "On line 80 the block signal proves the crossing, so no order is due"
rules: [LVX-2]
line: 80
start: 2026-03-02 08:00
trains:
  - {train: 3010, from: Rákos, to: Pécel, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 3010, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: crossing, name: AS109}
  - {do: request-permission, train: 3010, from: Rákos, to: Pécel}
  - {do: grant-permission, train: 3010}
  - {do: dispatch, train: 3010, from: Rákos}
  - wait: 150
  - signal: {name: 102a, shows: stop}
  - {do: report-waiting, train: 3010, signal: 102a}
  - {do: let-proceed, train: 3010}
  - wait: 510
