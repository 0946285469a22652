title: Conflicting routes exclude each other while still setting
line: 155
start: 2026-03-02 08:00
steps:
  - {do: set-route, place: Galambos, signal: A, track: III}
  - {do: set-route, place: Galambos, signal: B, track: III, refused: ILK-2}
  - {do: set-route, place: Galambos, signal: A, track: II, refused: ILK-2}
  - {do: set-route, place: Galambos, signal: A, track: III, refused: ILK-2}
  - {do: cancel-route, place: Galambos, signal: A}
  - {do: set-route, place: Galambos, signal: B, track: III}
  - {do: set-route, place: Galambos, signal: A, track: III, refused: ILK-2}
