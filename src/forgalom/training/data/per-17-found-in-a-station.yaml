title: "A train is found in a station, and then on another of its tracks"
line: 155
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Jászszentlászló, length_m: 75, kind: passenger}
steps:
  - {do: locate-train, train: 7801, at: Galambos, reason: It came before the desk was opened., error: Say on which main track}
  - {do: locate-train, train: 7801, at: Galambos, track: II, reason: It came before the desk was opened.}
  - {do: set-route, place: Galambos, signal: A, track: II, refused: ILK-1}
  - {do: locate-train, train: 7801, at: Galambos, track: III, reason: Its driver has looked again., confirmed: false}
  - prompt: PER-17
  - {do: set-route, place: Galambos, signal: A, track: III, refused: ILK-1}
  - {do: set-route, place: Galambos, signal: A, track: II, refused: ILK-1}
  - {do: locate-train, train: 7801, at: Galambos, track: III, reason: Its driver has looked again.}
  - no_prompt: PER-17
  - {do: set-route, place: Galambos, signal: A, track: III, refused: ILK-1}
  - {do: set-route, place: Galambos, signal: A, track: II}
