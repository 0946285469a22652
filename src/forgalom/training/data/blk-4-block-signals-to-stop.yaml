title: "All block signals go to Stop at once, and the driver is then told"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 10
  - {do: hold-block, stretch: Galambos–Kiskunfélegyháza}
  - signal: {name: 41, shows: stop}
  - prompt: BLK-4
  - {do: restore-block, stretch: Galambos–Kiskunfélegyháza, refused: BLK-4}
  - {do: warn-driver, train: 7801}
  - {do: restore-block, stretch: Galambos–Kiskunfélegyháza}
  - signal: {name: 41, shows: proceed}
