title: On line 80 the request says that the driver has checked in
rules: [COM-3]
line: 80
start: 2026-03-02 08:00
trains:
  - {train: 3011, from: Pécel, to: Rákos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 3011, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 3011, from: Pécel, to: Rákos}
  - written: Bejelentkezett.
