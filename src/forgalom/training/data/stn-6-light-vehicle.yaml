title: "A trolley that works no circuit has the line to itself, and is followed by its reports"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 99002, from: Jászszentlászló, to: Galambos, length_m: 6, standing: {place: Jászszentlászló, track: III}, stock: trolley, works: true}
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: II}}
steps:
  - {do: check-in, train: 99002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 7802, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 99002, refused: STN-6}
  - {do: issue-order, train: 99002}
  - {do: read-back, train: 99002}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 99002, refused: STN-6}
  - {do: work-crossing, crossing: SR1, place: Jászszentlászló}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 99002}
  - {do: dispatch, train: 99002, from: Jászszentlászló}
  - {do: fail, what: light-vehicle, name: 99002}
  - wait: 300
  - {do: work-crossing, crossing: SR1, place: Jászszentlászló, closed: false, refused: STN-6}
  - {do: report-departure, train: 99002, from: Jászszentlászló}
  - {do: work-crossing, crossing: SR1, place: Jászszentlászló, closed: false}
  - {do: work-crossing, crossing: SR2, place: Galambos}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 300
  - {do: set-route, place: Jászszentlászló, signal: V2, train: 7802, refused: STN-6}
  - {do: report-arrival, train: 99002, at: Galambos}
  - {do: set-route, place: Jászszentlászló, signal: V2, train: 7802}
