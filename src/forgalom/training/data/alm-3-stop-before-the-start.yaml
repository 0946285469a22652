title: "A train that has been told to stop is not started until its crew has answered"
line: 35
mode: live
start: 2026-12-21 07:40
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38312, driver: Driver Alfa, phone: "+36 00 000 8312"}
  - {do: request-permission, train: 38312, from: Mernye, to: Tab}
  - {do: consent, train: 38312, place: Somogymeggyes}
  - {do: grant-permission, train: 38312}
  - {do: issue-order, train: 38312, keys: [Kisbárapáti]}
  - {do: read-back, train: 38312}
  - {do: stop-trains}
  - {do: stop-trains, error: still to confirm}
  - {do: dispatch, train: 38312, from: Mernye, refused: ALM-3}
  - {do: report-stopped, train: 38312}
  - {do: dispatch, train: 38312, from: Mernye}
