title: "Points under maintenance stay capped, and the worker acknowledges each train"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7803, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7803, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: enter-point-work, place: Galambos, points: [1], leader: Fitter Oscar, until: "08:30"}
  - {do: allow-work, work: 1}
  - {do: uncap-points, place: Galambos, points: 1, refused: WRK-1}
  - {do: move-points, place: Galambos, points: 1, to: diverging, refused: ILK-3}
  - {do: throw-for-worker, place: Galambos, points: 1, to: diverging}
  - wait: 10
  - {do: throw-for-worker, place: Galambos, points: 1, to: straight}
  - wait: 10
  - {do: request-permission, train: 7803, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7803}
  - {do: dispatch, train: 7803, from: Kiskunfélegyháza}
  - {do: set-route, train: 7803, place: Galambos, signal: B, track: III, refused: WRK-1}
  - {do: warn-worker, train: 7803, work: 1}
  - {do: set-route, train: 7803, place: Galambos, signal: B, track: III, refused: WRK-1}
  - {do: acknowledge-train, train: 7803, work: 1}
  - {do: set-route, train: 7803, place: Galambos, signal: B, track: III}
  - wait: 1800
  - prompt: WRK-1
  - {do: end-work, work: 1}
