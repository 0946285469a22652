title: The second train of a meet is announced only once the first stands
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Galambos, to: Kiskunhalas, length_m: 75, kind: passenger, stops: [Jászszentlászló], standing: {place: Galambos, track: III}}
  - {train: 7802, from: Kiskunmajsa, to: Kiskunfélegyháza, length_m: 75, kind: passenger, stops: [Jászszentlászló], standing: {place: Kiskunmajsa, track: II}}
steps:
  - {do: switch-announcements, place: Jászszentlászló}
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 7802, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: set-route, place: Galambos, signal: K3, train: 7801}
  - {do: set-route, place: Kiskunmajsa, signal: V2, train: 7802}
  - {do: dispatch, train: 7801, from: Galambos}
  - {do: dispatch, train: 7802, from: Kiskunmajsa}
  - {do: set-route, place: Jászszentlászló, signal: B, track: III}
  - wait: 270
  - {do: make-announcement, train: 7801, place: Jászszentlászló, kind: arrival}
  - {do: make-announcement, train: 7802, place: Jászszentlászló, kind: arrival, refused: PAX-3}
  - wait: 240
  - {do: make-announcement, train: 7802, place: Jászszentlászló, kind: arrival, refused: PAX-3}
  - {do: report-arrival, train: 7801, at: Jászszentlászló, complete: true}
  - {do: make-announcement, train: 7802, place: Jászszentlászló, kind: arrival}
