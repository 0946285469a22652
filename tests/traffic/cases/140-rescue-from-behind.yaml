title: "On double track an engine from behind takes the casualty's track"
line: 140
mode: practice
start: 2026-03-02 08:00
trains:
  - {train: 100, from: Kecskemét, to: Kiskunfélegyháza, length_m: 400, departure: "08:05"}
steps:
  - {automatic: 900}
  - {do: fail, what: stalled-train, name: 100}
  - {wait: 100}
  - {do: report-stalled, train: 100}
  - {do: call-rescue, fault: 1, from: Városföld}
  - {automatic: 5000}
  - written: has coupled to the vehicles of 100
  - finish: 3
