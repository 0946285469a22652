title: "A train that leaves against its signal raises the alarm, and one action stops every train"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Galambos, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 7801, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 30
  - {do: report-departure, train: 7802, from: Galambos, breach: ALM-3}
  - prompt: ALM-3
  - {do: stop-trains}
  - written: 7801 is told to stop at once
  - wait: 30
  - {do: report-stopped, train: 7801}
