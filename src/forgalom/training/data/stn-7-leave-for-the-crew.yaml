title: "A crew leaves its train only with leave, and a stop is left out only by order"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}, stops: [Galambos]}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: report-crew-away, train: 7802, breach: STN-7}
  - {do: report-crew-ready, train: 7802}
  - {do: allow-crew, train: 7802}
  - {do: report-crew-away, train: 7802}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802, refused: STN-7}
  - {do: report-crew-ready, train: 7802}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: run-through, train: 7802, place: Galambos}
  - written: rendkívüli módon áthalad
