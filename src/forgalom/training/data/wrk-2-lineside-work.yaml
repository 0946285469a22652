title: "Work beside the track is logged, the neighbours are told, and trains are slowed"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 200, standing: {place: Jászszentlászló, track: II}}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: enter-lineside-work, from: "150+00", to: "148+00", what: Cutting bushes, leader: Ganger Oscar, until: "11:00", kmh: 40}
  - {do: allow-work, work: 1, refused: WRK-2}
  - {do: tell-neighbours, work: 1}
  - {do: allow-work, work: 1}
  - {do: set-route, train: 45002, place: Jászszentlászló, signal: V2, refused: WRK-4}
  - {do: end-work, work: 1}
  - {do: set-route, train: 45002, place: Jászszentlászló, signal: V2}
