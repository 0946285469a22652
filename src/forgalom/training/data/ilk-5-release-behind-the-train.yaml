title: Detection lost under a train keeps the locks until the section is confirmed clear
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - {do: fail, what: lost-detection, place: Jászszentlászló, name: III}
  - alarm: ILK-5
  - {do: set-route, place: Jászszentlászló, signal: A, track: III, refused: ILK-1}
  - {do: confirm-clear, place: Jászszentlászló, section: III, reason: It shows clear., refused: ILK-5}
  - wait: 240
  # The train has gone, but nothing has proved its track clear.
  - {do: set-route, place: Jászszentlászló, signal: A, track: III, refused: ILK-1}
  - {do: repair, what: lost-detection, place: Jászszentlászló, name: III}
  - {do: set-route, place: Galambos, signal: A, track: II}
  - wait: 900
  - {do: report-arrival, train: 7802, at: Galambos, complete: true}
  - {do: confirm-clear, place: Jászszentlászló, section: III, reason: The train is complete at Galambos.}
  - {do: set-route, place: Jászszentlászló, signal: A, track: II}
  - {do: cancel-route, place: Jászszentlászló, signal: A}
  - wait: 10
  # The exit route went by itself, behind the train.
  - {do: move-points, place: Jászszentlászló, points: 1, to: diverging}
