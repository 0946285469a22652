title: "Each counted operation needs a reason, and steps its own counter"
line: 155
start: 2026-03-02 08:00
steps:
  - {do: set-route, place: Galambos, signal: A, track: II}
  - wait: 60
  - {do: force-release, place: Galambos, signal: A, reason: "", refused: DEG-13}
  - {do: force-release, place: Galambos, signal: A, reason: Wrong track.}
  - wait: 200
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 60
  - {do: force-release, place: Galambos, signal: A, reason: Wrong again.}
  - {written: "Counter: 2. Reason: Wrong again.", book: faults}
