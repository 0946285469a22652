title: A signal drops when a condition is lost or the train passes, and stays at Stop
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: set-route, place: Galambos, signal: A, track: II}
  - wait: 60
  - signal: {place: Galambos, name: A, shows: proceed}
  - {do: fail, what: points, place: Galambos, name: 2}
  - signal: {place: Galambos, name: A, shows: stop}
  - alarm: ILK-4
  - {do: repair, what: points, place: Galambos, name: 2}
  - wait: 60
  - signal: {place: Galambos, name: A, shows: stop}
  - {do: set-route, place: Galambos, signal: A, track: II}
  - signal: {place: Galambos, name: A, shows: proceed}
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - wait: 45
  - signal: {place: Jászszentlászló, name: V3, shows: proceed}
  - wait: 300
  - signal: {place: Jászszentlászló, name: V3, shows: stop}
