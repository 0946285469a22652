title: A signal waits for its points and its crossing, and no route is set over a fault
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: set-route, place: Jászszentlászló, signal: A, track: III, refused: ILK-1}
  - {do: fail, what: points, place: Galambos, name: 4}
  - {do: set-route, place: Galambos, signal: A, track: II, refused: ILK-1}
  - {do: repair, what: points, place: Galambos, name: 4}
  - {do: fail, what: crossing, place: Galambos, name: SR2}
  - {do: set-route, place: Galambos, signal: A, track: II, refused: ILK-1}
  - {do: repair, what: crossing, place: Galambos, name: SR2}
  # Derailer KS6 keeps wagons on track I out of the route to track II.
  - {do: fail, what: points, place: Kiskunmajsa, name: KS6}
  - {do: set-route, place: Kiskunmajsa, signal: A, track: II, refused: ILK-1}
  - {do: set-route, place: Galambos, signal: A, track: II}
  - signal: {place: Galambos, name: A, shows: stop}
  - wait: 10
  - points: {place: Galambos, name: 2, lie: diverging}
  - signal: {place: Galambos, name: A, shows: stop}
  - wait: 35
  - signal: {place: Galambos, name: A, shows: proceed}
