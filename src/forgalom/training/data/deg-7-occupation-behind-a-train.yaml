title: An occupation that stays behind a train is a vehicle until its tail is seen
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}, stops: [Galambos]}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 160
  - {do: fail, what: false-occupation, name: 154}
  - wait: 240
  - alarm: DEG-7
  - {do: confirm-clear, section: 154, reason: It must be a fault., refused: DEG-7}
  - {do: report-arrival, train: 7802, at: Galambos}
  - {do: confirm-clear, section: 154, reason: The train is complete at Galambos.}
