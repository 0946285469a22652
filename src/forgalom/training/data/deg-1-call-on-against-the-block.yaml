title: Call-on is refused against a train that is coming the other way
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
  - {train: 7801, from: Galambos, to: Kiskunhalas, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 7801, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - wait: 120
  - {do: set-route, place: Galambos, signal: K3, train: 7801, refused: BLK-2}
  - {do: call-on, place: Galambos, signal: K3, train: 7801, reason: The signal does not clear., refused: DEG-1}
