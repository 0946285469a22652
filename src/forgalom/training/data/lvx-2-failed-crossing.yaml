title: "Every train gets an order for a failed crossing, also one under way"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}, stops: [Galambos]}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: crossing, name: AS153}
  - prompt: LVX-2
  - {do: report-fault, fault: 1, to: signalling}
  - {do: report-fault, fault: 1, to: neighbours}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802, refused: LVX-2}
  - {do: issue-order, train: 7802}
  - {do: read-back, train: 7802}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 30
