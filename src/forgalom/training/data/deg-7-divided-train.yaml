title: "A train loses wagons, and an engine fetches them"
rules: [PER-12]
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45202, from: Jászszentlászló, to: Galambos, length_m: 450, standing: {place: Jászszentlászló, track: III}, crew: shunting-leader}
steps:
  - {do: check-in, train: 45202, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: divided-train, name: 45202}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 45202}
  - {do: dispatch, train: 45202, from: Jászszentlászló}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 60
  - wait: 450
  - {do: report-arrival, train: 45202, at: Galambos, complete: false}
  - {do: report-tail, train: 45202, at: Galambos, present: false}
  - {written: 45202 has lost vehicles on the line, book: faults}
  - {do: confirm-clear, section: 155/line 167+45, reason: It must be a fault., refused: DEG-7}
  - {do: close-track, stretch: Jászszentlászló–Galambos, reason: Wagons are standing on the line.}
  - {do: call-rescue, fault: 2}
  - {do: place-train, train: 99001, track: II}
  - {do: check-in, train: 99001, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: call-on, place: Galambos, signal: K2, train: 99001, reason: To the wagons., refused: PER-12}
  - {do: issue-order, train: 99001, place: Galambos, signal: K2}
  - {do: read-back, train: 99001}
  - {do: call-on, place: Galambos, signal: K2, train: 99001, reason: To the wagons.}
  - {do: dispatch, train: 99001, from: Galambos}
  - wait: 60
  - wait: 2400
  - {do: report-coupled, train: 99001, length_m: 150}
  - {do: let-proceed, train: 99001, refused: PER-12}
  - {do: turn-back, train: 99001, number: 99002}
  - {do: issue-order, train: 99002}
  - {do: read-back, train: 99002}
  - {do: let-proceed, train: 99002}
  - {do: set-route, place: Galambos, signal: A, track: II}
  - wait: 570
  - {do: report-arrival, train: 99002, at: Galambos}
  - {do: open-track, stretch: Jászszentlászló–Galambos}
