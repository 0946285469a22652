title: The second train enters only when the first is confirmed at a stand
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Jászszentlászló, to: Kiskunhalas, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: set-route, place: Kiskunmajsa, signal: C, track: II}
  # An entry route counts as a first train even with no train known.
  - {do: set-route, place: Kiskunmajsa, signal: A, track: III, refused: STN-1}
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: K3, train: 7801}
  - {do: dispatch, train: 7801, from: Jászszentlászló}
  - wait: 600
  - {do: set-route, place: Kiskunmajsa, signal: A, track: III, refused: STN-1}
  - {do: report-arrival, train: 7801, at: Kiskunmajsa, complete: true}
  - {do: set-route, place: Kiskunmajsa, signal: A, track: III}
  - wait: 60
  - signal: {place: Kiskunmajsa, name: A, shows: proceed}
  - signal: {place: Kiskunmajsa, name: B, shows: proceed}
