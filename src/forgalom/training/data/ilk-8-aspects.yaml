title: An aspect gives the speed here and at the next signal
rules: [ILK-8]
line: 155
start: 2026-03-02 08:00
steps:
  - signal: {name: 120, shows: proceed, speed: 100, next_speed: 0}
  - {do: set-route, place: Galambos, signal: A, track: II}
  - {do: set-route, place: Kiskunmajsa, signal: A, track: II}
  - wait: 60
  - signal: {place: Galambos, name: A, shows: proceed, speed: 40, next_speed: 0}
  - signal: {name: 120, shows: proceed, speed: 100, next_speed: 40}
  - signal: {place: Kiskunmajsa, name: A, shows: proceed, speed: 100, next_speed: 40}
  - signal: {place: Kiskunmajsa, name: BIsm, shows: proceed, speed: 40, next_speed: 0}
