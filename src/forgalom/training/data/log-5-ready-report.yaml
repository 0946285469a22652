title: A train that starts at an unstaffed station leaves on its ready report, with the consist that it gives
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45202, from: Kiskunmajsa, to: Kiskunfélegyháza, length_m: 400, departure: "08:04"}
steps:
  - {do: place-train, train: 45202, track: III}
  - {do: check-in, train: 45202, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - prompt: LOG-5
  - {do: set-route, place: Kiskunmajsa, signal: V3, train: 45202, refused: LOG-5}
  - {do: report-ready, train: 45202, brakes_tested: false}
  - {do: dispatch, train: 45202, from: Kiskunmajsa, refused: LOG-5}
  - {do: report-ready, train: 45202, length_m: 760}
  - {do: set-route, place: Kiskunmajsa, signal: V3, train: 45202, refused: PER-10}
  - {do: report-ready, train: 45202, length_m: 400, mass_t: 900, vehicles: 24}
  - {do: set-route, place: Kiskunmajsa, signal: V3, train: 45202}
  - {do: dispatch, train: 45202, from: Kiskunmajsa}
  - {written: 45202 Kiskunmajsa 400 900 24, book: consists}
