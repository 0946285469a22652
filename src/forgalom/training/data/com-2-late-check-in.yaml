title: The desk prompts for a check-in that is late
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 75, kind: passenger}
steps:
  - prompt: COM-2
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - no_prompt: COM-2
