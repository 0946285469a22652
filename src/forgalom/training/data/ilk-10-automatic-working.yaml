title: "The crossover's signal clears by itself for each train, but not under station intervals"
line: 80
start: 2026-03-02 08:00
trains:
  - {train: 3010, from: Rákos, to: Pécel, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 3010, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: work-automatically, place: Rákosliget forgalmi kitérő, signal: B}
  - {do: request-permission, train: 3010, from: Rákos, to: Pécel}
  - {do: grant-permission, train: 3010}
  - {do: dispatch, train: 3010, from: Rákos}
  - wait: 150
  - signal: {place: Rákosliget forgalmi kitérő, name: B, shows: proceed}
  - wait: 330
  - {do: change-to-intervals, stretch: Rákosliget forgalmi kitérő–Pécel/right, reason: A test train is to run.}
  - written: Automatic working of B is off
  - {do: work-automatically, place: Rákosliget forgalmi kitérő, signal: B, refused: ILK-10}
