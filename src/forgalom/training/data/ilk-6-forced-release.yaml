title: A cleared route is released only by force, after a delay
line: 155
start: 2026-03-02 08:00
steps:
  - {do: set-route, place: Galambos, signal: A, track: II}
  - wait: 60
  - {do: cancel-route, place: Galambos, signal: A, refused: ILK-6}
  - {do: force-release, place: Galambos, signal: A, reason: Set by mistake.}
  - signal: {place: Galambos, name: A, shows: stop}
  - written: "Counter: 1"
  - wait: 170
  - {do: set-route, place: Galambos, signal: A, track: III, refused: ILK-2}
  - wait: 11
  - {do: set-route, place: Galambos, signal: A, track: III}
