title: A stuck direction is forced only when both ends agree that the line is empty
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: block-direction, name: Galambos–Kiskunfélegyháza}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801, witness: Line controller Kilo}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza, refused: BLK-2}
  - {do: force-direction, stretch: Galambos–Kiskunfélegyháza, reason: The direction is stuck., refused: BLK-3}
  - {do: ask-if-empty, stretch: Galambos–Kiskunfélegyháza}
  - {do: agree-empty, stretch: Galambos–Kiskunfélegyháza}
  - {do: force-direction, stretch: Galambos–Kiskunfélegyháza, reason: The direction is stuck.}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 60
  - {do: force-direction, stretch: Galambos–Kiskunfélegyháza, reason: By mistake., refused: BLK-3}
