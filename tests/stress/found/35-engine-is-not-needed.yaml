title: A rescue engine whose train has been repaired is recalled
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 1000, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:10'}
steps:
  - automatic: 1500
  - {do: fail, what: stalled-train, name: 1000}
  - automatic: 600
  - {do: call-rescue, fault: 1, from: Tab}
  - automatic: 2700
  - {do: repair, what: stalled-train, name: 1000}
  - {finish: 12, excused: true}
