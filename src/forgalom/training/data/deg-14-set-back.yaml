title: "A train that has left past a signal at Stop sets back behind it"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Galambos, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: leaves-unasked, name: 7802}
  - wait: 45
  - {do: stop-trains}
  - wait: 30
  - {do: report-overrun, train: 7802, place: Galambos, signal: V3}
  - {do: let-proceed, train: 7802, refused: DEG-14}
  - {do: set-back-train, train: 7802}
  - {do: let-proceed, train: 7802, refused: DEG-14}
  - wait: 130
  - {do: report-waiting, train: 7802, place: Galambos, signal: V3}
  - hazard: true
  - {finish: 2, excused: true}
