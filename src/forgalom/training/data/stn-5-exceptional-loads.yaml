title: "One type of load is barred, and some may not meet on the open line"
line: 140
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Városföld, to: Kiskunfélegyháza, length_m: 200, load: 44, standing: {place: Városföld, track: II}}
  - {train: 45003, from: Kiskunfélegyháza, to: Kecskemét, length_m: 200, load: 22}
  - {train: 45005, from: Kiskunfélegyháza, to: Kecskemét, length_m: 200, load: 77}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 45003, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 45005, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 45005, from: Kiskunfélegyháza, to: Városföld}
  - {do: grant-permission, train: 45005, refused: STN-5}
  - {do: request-permission, train: 45003, from: Kiskunfélegyháza, to: Városföld}
  - {do: grant-permission, train: 45003}
  - {do: dispatch, train: 45003, from: Kiskunfélegyháza}
  - {do: request-permission, train: 45002, from: Városföld, to: Kiskunfélegyháza}
  - {do: grant-permission, train: 45002, refused: STN-5}
