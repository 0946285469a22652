title: "A rescue from ahead is no hazard"
line: 35
mode: practice
start: 2026-03-02 08:00
trains:
  - {train: 100, from: Mernye, to: Tab, length_m: 50, departure: "08:05"}
steps:
  - {automatic: 1500}
  - {do: fail, what: stalled-train, name: 100}
  - {automatic: 200}
  - {do: call-rescue, fault: 1, from: Tab}
  - {automatic: 1900}
  - {finish: 6}
