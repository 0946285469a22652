title: Call-on is given against the block direction, and one action must then reach both drivers
rules: [ALM-3]
line: 155
start: 2026-03-02 06:38
trains:
  - {train: 7808, from: Jászszentlászló, to: Galambos, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
  - {train: 7809, from: Galambos, to: Jászszentlászló, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
steps:
  - {do: check-in, train: 7808, driver: Driver Alfa, phone: "+36 00 000 7808"}
  - {do: check-in, train: 7809, driver: Driver Bravo, phone: "+36 00 000 7809"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7808}
  - {do: dispatch, train: 7808, from: Jászszentlászló}
  - wait: 110
  - {do: set-route, place: Galambos, signal: K3, train: 7809, refused: BLK-2}
  - {do: call-on, place: Galambos, signal: K3, train: 7809, reason: The signal does not clear., mistake: DEG-1}
  - {do: dispatch, train: 7809, from: Galambos}
  - wait: 240
  - hazard: true
  - {do: stop-trains}
  - written: 7808 is told to stop at once
  - written: 7809 is told to stop at once
