title: A train that was accepted is lost in the handover, and another is talked past its signal
rules: [LOG-4]
line: 140
start: 2026-03-02 11:30
trains:
  - {train: 44324, from: Kecskemét, to: Városföld, length_m: 500, mass_t: 1000}
  - {train: 7029, from: Városföld, to: Kecskemét, length_m: 75, kind: passenger, standing: {place: Városföld, track: II}}
steps:
  - {do: check-in, train: 44324, driver: Driver Alfa, phone: "+36 00 000 4324"}
  - {do: check-in, train: 7029, driver: Driver Bravo, phone: "+36 00 000 7029"}
  - {do: request-permission, train: 44324, from: Kecskemét, to: Városföld}
  - {do: grant-permission, train: 44324}
  - {do: dispatch, train: 44324, from: Kecskemét}
  - wait: 30
  - {do: hand-over, post: controller, name: Relief Kilo}
  - {do: accept-handover, post: controller, name: Relief Kilo}
  - {written: 44324 has permission from Kecskemét to Városföld, book: handover}
  - {do: pass-signal, place: Városföld, signal: K2, train: 7029, mistake: DEG-1}
  - {do: dispatch, train: 7029, from: Városföld, breach: PER-1}
  - wait: 240
  - hazard: true
