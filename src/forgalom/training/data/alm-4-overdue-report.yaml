title: An overdue report is flagged, and time alone clears nothing
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38315, from: Tab, to: Mernye, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - {do: check-in, train: 38315, driver: Driver Bravo, phone: "+36 00 000 8315"}
  - {do: request-permission, train: 38315, from: Tab, to: Mernye}
  - {do: consent, train: 38315, place: Somogymeggyes}
  - wait: 1800
  - no_prompt: ALM-4
  - wait: 18000
  - prompt: ALM-4
  - {do: grant-permission, train: 38315, refused: ALM-4}
  - {do: report-arrival, train: 38314, at: Tab}
  - no_prompt: ALM-4
  - {do: grant-permission, train: 38315}
