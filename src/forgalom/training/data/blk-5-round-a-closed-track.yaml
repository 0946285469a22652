title: "Trains go round a closed track over the crossover, at 80 km/h"
line: 80
start: 2026-03-02 08:00
trains:
  - {train: 3010, from: Rákos, to: Pécel, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 3010, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: close-track, stretch: Rákosliget forgalmi kitérő–Pécel/right, reason: A broken rail.}
  - {do: request-permission, train: 3010, from: Rákos, to: Pécel}
  - {do: grant-permission, train: 3010}
  - {do: dispatch, train: 3010, from: Rákos}
  - {do: set-route, place: Rákosliget forgalmi kitérő, signal: B, track: right, train: 3010, refused: BLK-5}
  - {do: set-route, place: Rákosliget forgalmi kitérő, signal: B, track: left, train: 3010}
  - wait: 60
  - signal: {place: Rákosliget forgalmi kitérő, name: B, shows: proceed, speed: 80}
  - wait: 450
  - {do: report-arrival, train: 3010, at: Pécel}
