title: A train under way is stopped to be told of a crossing that has just failed
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 60
  - {do: fail, what: crossing, name: AS72}
  - prompt: ORD-5
  - {do: issue-order, train: 7801, refused: ORD-3}
  - {do: stop-trains, train: 7801}
  - wait: 60
  - {do: report-stopped, train: 7801}
  - {do: let-proceed, train: 7801, refused: ORD-5}
  - {do: issue-order, train: 7801}
  - {do: read-back, train: 7801}
  - {do: let-proceed, train: 7801}
  - wait: 360
