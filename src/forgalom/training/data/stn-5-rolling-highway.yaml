title: A rolling highway uses only the tracks named for it
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45003, from: Galambos, to: Kiskunhalas, length_m: 200, rolling_highway: true, standing: {place: Galambos, track: II}}
steps:
  - {do: check-in, train: 45003, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, train: 45003, place: Galambos, signal: K2}
  - {do: dispatch, train: 45003, from: Galambos}
  - {do: set-route, train: 45003, place: Jászszentlászló, signal: B, track: II, refused: STN-5}
  - {do: set-route, train: 45003, place: Jászszentlászló, signal: B, track: III}
