title: A train comes on and goes off the line only with a permission
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 75, kind: passenger}
  - {train: 7802, from: Galambos, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza, refused: PER-1}
  - {do: grant-permission, train: 7801, refused: PER-1}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: decline-permission, train: 7801, reason: No track is free.}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - no_prompt: PER-1
  - wait: 601
  - prompt: PER-1
  - {do: withdraw-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza, refused: PER-1}
  - {do: check-in, train: 7802, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: set-route, place: Galambos, signal: V3, train: 7802, refused: PER-1}
  - {do: request-permission, train: 7802, from: Galambos, to: Kiskunfélegyháza}
  - {do: grant-permission, train: 7802}
  - {do: set-route, place: Galambos, signal: V3, train: 7802}
  - {do: withdraw-permission, train: 7802, refused: PER-1}
  - {do: report-departure, train: 7801, from: Kiskunfélegyháza, breach: PER-1}
