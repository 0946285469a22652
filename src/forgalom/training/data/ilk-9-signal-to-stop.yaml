title: Any main signal goes to Stop at once
rules: [ILK-9]
line: 155
start: 2026-03-02 08:00
steps:
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 60
  - signal: {place: Galambos, name: A, shows: proceed}
  - {do: signal-stop, place: Galambos, signal: A}
  - signal: {place: Galambos, name: A, shows: stop}
  - {do: signal-stop, place: Galambos, signal: A}
  - {do: signal-stop, signal: 138}
  - signal: {name: 138, shows: stop}
  - {do: signal-restore, signal: 138}
  - signal: {name: 138, shows: proceed}
