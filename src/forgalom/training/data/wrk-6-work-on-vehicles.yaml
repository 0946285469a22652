title: Work on a standing train needs a Stop board and protecting points
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Galambos, to: Kiskunfélegyháza, length_m: 200, standing: {place: Galambos, track: II}}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 45002, from: Galambos, to: Kiskunfélegyháza}
  - {do: grant-permission, train: 45002}
  - {do: enter-vehicle-work, place: Galambos, track: II, what: Freeing a brake, leader: Fitter Oscar, until: "09:00"}
  - {do: allow-work, work: 1, refused: WRK-6}
  - {do: protect-vehicles, work: 1}
  - wait: 10
  - {do: allow-work, work: 1, refused: WRK-6}
  - {do: report-stop-board, work: 1}
  - {do: allow-work, work: 1}
  - {do: set-route, train: 45002, place: Galambos, signal: V2, refused: WRK-6}
  - {do: uncap-points, place: Galambos, points: 3, refused: WRK-6}
  - {do: end-work, work: 1}
  - {do: set-route, train: 45002, place: Galambos, signal: V2}
