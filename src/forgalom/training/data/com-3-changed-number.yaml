title: A changed number needs a new check-in
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - written: "Driver Alfa, +36 00 000 0001"
  - {do: call-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0002"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802, refused: COM-3}
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0002"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
