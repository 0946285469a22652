title: "Any train turns back, given a reason"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Jászszentlászló, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 150
  - {do: turn-back, train: 7801, number: 7802, error: has not reported that it has stopped}
  - {do: stop-trains, train: 7801}
  - wait: 60
  - {do: report-stopped, train: 7801}
  - {do: turn-back, train: 7801, number: 7802, refused: PER-12}
  - {do: turn-back, train: 7801, number: 7802, reason: A passenger has been taken ill.}
  - written: "7801 turns back: A passenger has been taken ill."
  - finish: 1
  - written: 7802 has arrived complete at Kiskunfélegyháza
