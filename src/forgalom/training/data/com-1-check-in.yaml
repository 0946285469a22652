title: Nothing moves until its driver has checked in
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 75, kind: passenger}
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801, refused: COM-1}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802, refused: COM-1}
  - {do: dispatch, train: 7802, from: Jászszentlászló, refused: COM-1}
  - {do: check-in, train: 7801, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: grant-permission, train: 7801}
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
