title: A driver who was not told runs over a restriction at full speed
line: 155
mode: exam
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 200, standing: {place: Jászszentlászló, track: II}}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: restrict-speed, from: "140+00", to: "138+00", kmh: 20, reason: Broken rail}
  - {do: set-route, train: 45002, place: Jászszentlászló, signal: V2, breach: WRK-4}
  - {do: dispatch, train: 45002, from: Jászszentlászló, breach: ORD-5}
  - wait: 600
  - hazard: true
