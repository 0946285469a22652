title: Setting back beyond the shunting limit needs the neighbour's consent
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Harkakötöny, to: Kiskunfélegyháza, length_m: 500, standing: {place: Harkakötöny, track: II}}
  - {train: 7802, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7802, from: Kiskunhalas, to: Harkakötöny}
  - {do: consent, train: 7802, place: Balotaszállás}
  - {do: grant-permission, train: 7802}
  - {do: order-shunting, train: 45002, job: set-out, track: V, length_m: 60}
  - {do: ask-shunting, train: 45002, leader: Leader Mike}
  - {do: report-walk-round, train: 45002}
  - {do: allow-shunting, train: 45002}
  - {do: set-shunt-route, train: 45002, to: Kiskunhalas, refused: SHU-2}
  - {do: allow-beyond-limit, train: 45002, stretch: Kiskunhalas–Harkakötöny, refused: SHU-2}
  - {do: ask-beyond-limit, train: 45002, stretch: Kiskunhalas–Harkakötöny}
  - {do: consent-beyond-limit, train: 45002, stretch: Kiskunhalas–Harkakötöny}
  - {do: allow-beyond-limit, train: 45002, stretch: Kiskunhalas–Harkakötöny, refused: SHU-2}
  - {do: withdraw-permission, train: 7802}
  - {do: allow-beyond-limit, train: 45002, stretch: Kiskunhalas–Harkakötöny}
  - {do: set-shunt-route, train: 45002, to: Kiskunhalas}
  - {do: request-permission, train: 7802, from: Kiskunhalas, to: Harkakötöny}
  - {do: grant-permission, train: 7802, refused: SHU-2}
