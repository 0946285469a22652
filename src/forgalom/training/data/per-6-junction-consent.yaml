title: Balotaszállás junction consents before a train is accepted from Kiskunhalas
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7802, from: Kiskunhalas, to: Harkakötöny}
  - {do: grant-permission, train: 7802, refused: PER-6}
  - {do: consent, train: 7802, place: Balotaszállás elágazás}
  - {do: grant-permission, train: 7802}
