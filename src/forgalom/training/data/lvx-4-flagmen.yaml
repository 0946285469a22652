title: Flagmen hear of each train before it leaves
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: crossing, name: AS153}
  - {do: post-flagmen, crossing: AS153}
  - {written: Menetidők, book: faults}
  - wait: 1800
  - {do: report-flagmen, crossing: AS153}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802, refused: LVX-4}
  - {do: tell-flagmen, train: 7802, crossing: AS153}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - wait: 300
