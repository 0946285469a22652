title: Messages are logged in their Hungarian formulas
rules: [COM-5]
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 75, kind: passenger}
  - {train: 5802, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 75, kind: passenger}
steps:
  - {do: call-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - written: A 7801 számú vonat mozdonyvezetője a 155 forgalomirányítónál jelentkezik.
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - written: A 155 forgalomirányító a 7801 számú vonat jelentkezését vette.
  - {do: check-in, train: 5802, driver: Driver Bravo, phone: radio}
  - written: az 5802 számú vonat részére rádiópróbáját vette.
