title: No route leads to a track that is out of use, or to a siding
line: 155
start: 2026-03-02 08:00
steps:
  - {do: set-route, place: Harkakötöny, signal: A, track: I, refused: ILK-7}
  - {do: set-route, place: Kiskunmajsa, signal: C, track: I, refused: ILK-7}
  - {do: set-route, place: Harkakötöny, signal: A, track: II}
