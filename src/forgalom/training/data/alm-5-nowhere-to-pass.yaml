title: "Trains that have nowhere to pass are flagged, and one makes room"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Jászszentlászló, length_m: 75, kind: passenger}
  - {train: 7802, from: Galambos, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
  - {train: 7804, from: Galambos, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Galambos, track: II}}
steps:
  - {do: check-in, train: 7802, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: check-in, train: 7804, driver: Driver Charlie, phone: "+36 00 000 0003"}
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 600
  - {do: report-waiting, train: 7801, place: Galambos, signal: B}
  - no_prompt: ALM-5
  - wait: 1300
  - prompt: ALM-5
  - offered: End its run early
  - finish: 3
  - written: goes no further than Galambos
