title: "With the block failed, one train runs at a time, on arrival reports"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}, stops: [Galambos]}
  - {train: 7804, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: II}, stops: [Galambos]}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 7804, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: fail, what: block, name: Jászszentlászló–Galambos}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802, refused: BLK-1}
  - {do: call-on, place: Jászszentlászló, signal: V3, train: 7802, reason: The block has failed., refused: DEG-8}
  - {do: change-to-intervals, stretch: Jászszentlászló–Galambos}
  - {do: call-on, place: Jászszentlászló, signal: V3, train: 7802, reason: The block has failed., refused: ORD-5}
  - {do: issue-order, train: 7802, place: Jászszentlászló, signal: V3}
  - {do: call-on, place: Jászszentlászló, signal: V3, train: 7802, reason: The block has failed., refused: ORD-2}
  - {do: read-back, train: 7802}
  - {do: call-on, place: Jászszentlászló, signal: V3, train: 7802, reason: The block has failed.}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - {do: issue-order, train: 7804, place: Jászszentlászló, signal: V2}
  - {do: read-back, train: 7804}
  - wait: 600
  - {do: call-on, place: Jászszentlászló, signal: V2, train: 7804, reason: The block has failed., refused: DEG-8}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 180
  - {do: repair, what: block, name: Jászszentlászló–Galambos}
  # Time and the track circuits free nothing: only the report does.
  - {do: return-to-block, stretch: Jászszentlászló–Galambos, refused: DEG-8}
  - {do: report-arrival, train: 7802, at: Galambos}
  - {do: return-to-block, stretch: Jászszentlászló–Galambos}
  - written: visszatérünk a térközi közlekedésre
