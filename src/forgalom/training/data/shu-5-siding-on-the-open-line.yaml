title: A pick-up freight serves Tajó step by step
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Harkakötöny, to: Kiskunmajsa, length_m: 200, shunts: [Tajó], standing: {place: Harkakötöny, track: II}}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, train: 45002, place: Harkakötöny, signal: V2, refused: SHU-1}
  - {do: issue-order, train: 45002}
  - {do: read-back, train: 45002}
  - {do: set-route, train: 45002, place: Harkakötöny, signal: V2, refused: SHU-4}
  - {do: issue-chocks, train: 45002}
  - {do: set-route, train: 45002, place: Harkakötöny, signal: V2}
  - {do: dispatch, train: 45002, from: Harkakötöny}
  - wait: 420
  - {do: ask-shunting, train: 45002, leader: Leader Mike}
  - {do: report-walk-round, train: 45002}
  - {do: allow-shunting, train: 45002}
  - {do: allow-unclamping, train: 45002, refused: SHU-5}
  - {do: give-local-mode, train: 45002}
  - signal: {place: Tajó, name: 326, shows: stop}
  - {do: signal-restore, place: Tajó, signal: 326, refused: SHU-5}
  - {do: leave-vehicles, train: 45002, track: I, refused: SHU-5}
  - {do: allow-unclamping, train: 45002}
  - {do: report-unclamped, train: 45002}
  - {do: leave-vehicles, train: 45002, track: I}
  - {do: end-local-mode, train: 45002, refused: SHU-5}
  - {do: report-restored, train: 45002}
  - {do: end-shunting, train: 45002, refused: SHU-5}
  - {do: end-local-mode, train: 45002}
  - {do: end-shunting, train: 45002}
  - written: "lie normal, and are clamped"
