title: In 2015 the driver ahead of whom a route is released is told
line: 155
edition: 2015
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - {do: set-route, place: Galambos, signal: B, track: II}
  - wait: 30
  - {do: force-release, place: Galambos, signal: B, reason: Wrong track.}
  - prompt: ILK-6
  - {do: warn-driver, train: 7801}
  - no_prompt: ILK-6
