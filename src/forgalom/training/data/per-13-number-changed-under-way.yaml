title: "A number that is put right takes the train's route and fault with it"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Jászszentlászló, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 100
  - {do: set-route, place: Galambos, signal: B, track: II}
  - {do: fail, what: stalled-train, name: 7801}
  - wait: 60
  - {do: report-stalled, train: 7801}
  - {do: renumber, train: 7801, number: 7810, refused: PER-13}
  - {do: renumber, train: 7801, number: 7811}
  - {do: let-proceed, train: 7801, error: 7801 goes on as 7811}
  - {do: let-proceed, train: 7811, refused: PER-12}
  - {do: repair, what: stalled-train, name: 7811}
  - {do: let-proceed, train: 7811}
  - finish: 1
