title: A train must be within 750 m and 21 t an axle
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45101, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 751, kind: freight}
  - {train: 45103, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 400, kind: freight, axle_load_t: 22.5}
  - {train: 45105, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 750, kind: freight, axle_load_t: 21}
steps:
  - {do: check-in, train: 45101, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 45101, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 45101, refused: PER-10}
  - {do: check-in, train: 45103, driver: Driver Alfa, phone: "+36 00 000 0002"}
  - {do: request-permission, train: 45103, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 45103, refused: PER-10}
  - {do: check-in, train: 45105, driver: Driver Alfa, phone: "+36 00 000 0003"}
  - {do: request-permission, train: 45105, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 45105}
