title: "Vehicles are put away only where there is a siding"
line: 35
mode: live
start: 2026-12-21 07:40
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: locate-train, train: 38312, at: Andocs, reason: It left before the desk was opened.}
  - {do: end-run, train: 38312, at: Andocs, reason: The railcar has failed.}
  - {do: stable-train, train: 38312, reason: By its driver., refused: SHU-3}
