title: A renumbered train confirms its new timetable before it leaves
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45202, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 400, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 45202, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: renumber, train: 45202, number: 45290, to: Galambos}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 45290, refused: ORD-7}
  - {do: issue-order, train: 45290}
  - {do: read-back, train: 45290}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 45290}
