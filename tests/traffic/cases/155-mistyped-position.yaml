title: "An unconfirmed position frees nothing under the train"
line: 155
mode: practice
start: 2026-03-02 08:00
trains:
  - {train: 100, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 100, departure: "08:05"}
  - {train: 201, from: Kiskunfélegyháza, to: Kiskunhalas, length_m: 100, departure: "08:05"}
  - {train: 102, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 500, kind: freight, departure: "08:12"}
steps:
  - {automatic: 900}
  - {do: locate-train, train: 100, at: Kiskunhalas, reason: typo, confirmed: false}
  - {finish: 4}
