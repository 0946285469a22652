title: A report that a crossing has failed stands, whatever its equipment goes on to show
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}, stops: [Galambos]}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: report-crossing, crossing: AS153}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802, refused: LVX-2}
  - {do: issue-order, train: 7802}
  - {do: read-back, train: 7802}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 900
  - {do: report-arrival, train: 7802, at: Galambos}
  - crossing: {name: AS153, is: failed}
  - {do: sign-off, fault: 1, refused: LOG-3}
  - {do: report-crossing, crossing: AS153, failed: false}
  - crossing: {name: AS153, is: open}
  - {written: Put right, book: faults}
