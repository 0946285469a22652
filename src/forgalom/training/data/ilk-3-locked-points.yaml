title: Points stay where they are while capped, locked or occupied
line: 155
start: 2026-03-02 08:00
steps:
  - {do: cap-points, place: Galambos, points: 2}
  - {do: move-points, place: Galambos, points: 2, to: diverging, refused: ILK-3}
  - {do: set-route, place: Galambos, signal: A, track: II, refused: ILK-3}
  - {do: uncap-points, place: Galambos, points: 2}
  - {do: set-route, place: Galambos, signal: A, track: II}
  - {do: move-points, place: Galambos, points: 2, to: straight, refused: ILK-3}
  - {do: fail, what: false-occupation, place: Galambos, name: 1}
  - {do: move-points, place: Galambos, points: 1, to: diverging, refused: ILK-3}
  - {do: repair, what: false-occupation, place: Galambos, name: 1}
  - {do: move-points, place: Galambos, points: 1, to: diverging}
  - wait: 6
  - points: {place: Galambos, name: 1, lie: diverging}
