title: Only somebody on duty with a valid exam gives an authority, but anybody may put a signal to Stop
line: 155
start: 2026-03-02 23:50
trains:
  - {train: 7801, from: Jászszentlászló, to: Kiskunhalas, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: record-exam, name: Controller Alfa, valid_until: "2026-03-02"}
  - {do: set-route, place: Galambos, signal: A, track: II, refused: STF-1}
  - {do: take-post, post: controller, name: Controller Bravo, refused: STF-1}
  - {do: take-post, post: controller, name: Controller Alfa}
  - {do: set-route, place: Galambos, signal: A, track: II}
  - wait: 600
  - prompt: STF-1
  - {do: set-route, place: Harkakötöny, signal: A, track: III, refused: STF-1}
  - {do: signal-stop, place: Galambos, signal: A}
  - {do: hand-over, post: controller, name: Controller Bravo}
  - {do: accept-handover, post: controller, name: Controller Bravo, refused: STF-1}
  - {do: record-exam, name: Controller Bravo, valid_until: "2028-01-31", line: "155"}
  - {do: accept-handover, post: controller, name: Controller Bravo}
  - {do: set-route, place: Harkakötöny, signal: A, track: III}
  # Nor does a train leave with a driver whose exam is known to have run out.
  - {do: record-exam, name: Driver Echo, role: driver, valid_until: "2026-02-28"}
  - {do: check-in, train: 7801, driver: Driver Echo, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: K3, train: 7801, refused: STF-1}
  - {do: check-in, train: 7801, driver: Driver Golf, phone: "+36 00 000 0002"}
  - {do: set-route, place: Jászszentlászló, signal: K3, train: 7801}
  - {do: leave-post, post: controller, refused: STF-1}
