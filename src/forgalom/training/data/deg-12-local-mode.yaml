title: "Without remote control an attendant sets the routes, on order"
line: 155
start: 2026-03-02 08:00
steps:
  - {do: fail, what: remote-control, place: Galambos}
  - {do: set-route, place: Galambos, signal: A, track: II, refused: DEG-12}
  - {do: report-fault, fault: 1, to: operations}
  - {do: report-fault, fault: 1, to: line-controller}
  - {do: report-fault, fault: 1, to: signalling}
  - {do: call-out, place: Galambos}
  - {do: report-on-site, place: Galambos, refused: DEG-12}
  - wait: 1800
  - {do: report-on-site, place: Galambos}
  - {do: instruct, place: Galambos, job: take-local-mode}
  - {do: take-local-mode, place: Galambos}
  - written: Counters agreed
  - {do: set-route, place: Galambos, signal: A, track: II, refused: DEG-12}
  - {do: instruct, place: Galambos, job: set-route, signal: A, track: II}
  - {do: set-route, place: Galambos, signal: A, track: II}
  - wait: 60
  - signal: {place: Galambos, name: A, shows: proceed}
  - {do: stand-down, place: Galambos, refused: DEG-12}
  - {do: repair, what: remote-control, place: Galambos}
  - {do: instruct, place: Galambos, job: give-back-control}
  - {do: give-back-control, place: Galambos}
  - {do: stand-down, place: Galambos}
  - {do: sign-off, fault: 1}
