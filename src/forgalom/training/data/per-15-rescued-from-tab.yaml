title: A simulated engine from Tab finds a stalled train, which then ends its run
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: '08:10'}
steps:
  - automatic: 1500
  - {do: fail, what: stalled-train, name: 38312}
  - automatic: 600
  - {do: call-rescue, fault: 1, from: Tab}
  - automatic: 14400
  - written: 99001 has coupled
  - written: 38312 has arrived complete at Tab
  - hazard: false
