title: Karád cannot close while a train that it has reported may be short of its crossing
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38315, from: Tab, to: Mernye, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38315, driver: Driver Bravo, phone: "+36 00 000 8315"}
  - {do: request-permission, train: 38315, from: Tab, to: Mernye}
  - {do: consent, train: 38315, place: Somogymeggyes}
  - {do: grant-permission, train: 38315}
  - {do: issue-order, train: 38315, keys: [Kisbárapáti]}
  - {do: read-back, train: 38315}
  - {do: dispatch, train: 38315, from: Tab}
  - {do: report-departure, train: 38315, from: Tab}
  - wait: 1300
  - {do: report-arrival, train: 38315, at: Somogymeggyes}
  - wait: 900
  - {do: report-arrival, train: 38315, at: Karád}
  - {do: close-post, place: Karád, refused: LVX-5}
  - wait: 2800
  - {do: report-arrival, train: 38315, at: Mernye}
  - {do: close-post, place: Karád}
