title: A siding takes one locked-in train
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28522, from: Mernye, to: Tab, length_m: 120, crew: shunting-leader, standing: {place: Karád, track: I}}
  - {train: 28524, from: Mernye, to: Tab, length_m: 120, crew: shunting-leader, locks_in: Karád, special_order: K-13}
steps:
  - {do: check-in, train: 28524, driver: Driver Charlie, phone: "+36 00 000 8524"}
  - {do: request-permission, train: 28524, from: Mernye, to: Karád}
  - {do: consent, train: 28524, place: Somogymeggyes}
  - {do: grant-permission, train: 28524}
  - {do: issue-order, train: 28524, keys: [Kisbárapáti, Karád]}
  - {do: read-back, train: 28524}
  - {do: dispatch, train: 28524, from: Mernye}
  - {do: report-departure, train: 28524, from: Mernye}
  - wait: 3600
  - {do: report-arrival, train: 28524, at: Karád}
  - {do: request-work, train: 28524, work: lock-in, refused: KEY-7}
