title: "A run that ends early holds its track until the vehicles are put away"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Jászszentlászló, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - {do: set-route, place: Galambos, signal: B, track: II}
  - {do: set-route, place: Galambos, signal: K2, train: 7801}
  - {do: end-run, train: 7801, at: Galambos, reason: The crew is out of hours., refused: PER-1}
  - {do: cancel-route, place: Galambos, signal: K2}
  - {do: end-run, train: 7801, at: Galambos, reason: The crew is out of hours.}
  - wait: 600
  - {do: report-arrival, train: 7801, at: Galambos}
  - {do: set-route, place: Galambos, signal: A, track: II, refused: ILK-1}
  - {do: stable-train, train: 7801}
  - wait: 5
  - {do: set-route, place: Galambos, signal: A, track: II}
