title: Nothing runs through track II at Városföld beside a passenger train on track I
line: 140
start: 2026-03-02 08:00
trains:
  - {train: 7021, from: Városföld, to: Kecskemét, length_m: 75, kind: passenger, standing: {place: Városföld, track: I}}
  - {train: 44320, from: Kecskemét, to: Kiskunfélegyháza, length_m: 500, kind: freight}
steps:
  - {do: check-in, train: 44320, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 44320, from: Városföld, to: Kiskunfélegyháza}
  - {do: grant-permission, train: 44320}
  - {do: set-route, place: Városföld, signal: A, track: II, train: 44320}
  - {do: set-route, place: Városföld, signal: V2, train: 44320, refused: STN-2}
  - {do: cancel-route, place: Városföld, signal: A}
  - {do: set-route, place: Városföld, signal: A, track: III, train: 44320}
  - {do: set-route, place: Városföld, signal: V3, train: 44320}
