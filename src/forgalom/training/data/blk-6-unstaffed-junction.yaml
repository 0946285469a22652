title: "Without the junction's signalman, the next train waits for the report from the station"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 75, kind: passenger, stops: [Harkakötöny]}
  - {train: 7804, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 75, kind: passenger, stops: [Harkakötöny]}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 7804, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: staff-junction, place: Harkakötöny elágazás, staffed: false}
  - {do: request-permission, train: 7802, from: Kiskunhalas, to: Harkakötöny}
  - {do: consent, train: 7802, place: Balotaszállás}
  - {do: grant-permission, train: 7802}
  - {do: dispatch, train: 7802, from: Kiskunhalas}
  - {do: set-route, place: Harkakötöny, signal: A, track: III}
  - wait: 450
  - {do: request-permission, train: 7804, from: Kiskunhalas, to: Harkakötöny}
  - {do: consent, train: 7804, place: Balotaszállás}
  - {do: grant-permission, train: 7804}
  - {do: dispatch, train: 7804, from: Kiskunhalas, refused: BLK-6}
  - {do: report-arrival, train: 7802, at: Harkakötöny}
  - {do: dispatch, train: 7804, from: Kiskunhalas}
