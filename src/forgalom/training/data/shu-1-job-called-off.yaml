title: A job that is called off before its leader has called holds the train no longer
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 200, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 45002}
  - {do: dispatch, train: 45002, from: Jászszentlászló}
  - {do: set-route, place: Galambos, signal: A, track: III}
  - wait: 900
  - {do: report-arrival, train: 45002, at: Galambos}
  - {do: request-permission, train: 45002, from: Galambos, to: Kiskunfélegyháza}
  - {do: grant-permission, train: 45002}
  - {do: order-shunting, train: 45002, job: run-round, track: II}
  - {do: set-route, place: Galambos, signal: V3, train: 45002, refused: SHU-1}
  - {do: drop-job, train: 45002}
  - no_prompt: SHU-1
  - {do: set-route, place: Galambos, signal: V3, train: 45002}
  # A job that comes too late stays behind with the station.
  - {do: order-shunting, train: 45002, job: run-round, track: II}
  - wait: 300
  - no_prompt: SHU-1
