title: Shunting needs both stations and a leader, and the vehicles are chocked before the train leaves
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28522, from: Mernye, to: Tab, length_m: 120, crew: shunting-leader, shunts: [Kisbárapáti]}
steps:
  - {do: check-in, train: 28522, driver: Driver Bravo, phone: "+36 00 000 8522"}
  - {do: request-permission, train: 28522, from: Mernye, to: Kisbárapáti}
  - {do: consent, train: 28522, place: Somogymeggyes}
  - {do: grant-permission, train: 28522}
  - {do: issue-order, train: 28522, keys: [Kisbárapáti], chocks: 3, refused: SHU-4}
  - {do: issue-order, train: 28522, keys: [Kisbárapáti], chocks: 1}
  - {do: read-back, train: 28522}
  - {do: dispatch, train: 28522, from: Mernye}
  - {do: report-departure, train: 28522, from: Mernye}
  - wait: 1500
  - {do: report-arrival, train: 28522, at: Kisbárapáti}
  - {do: request-work, train: 28522, work: shunt, refused: SHU-1}
  - {do: request-work, train: 28522, work: shunt, leader: Leader Mike}
  - {do: agree-work, train: 28522, place: Tab}
  - {do: work-key-lock, train: 28522, lock: VS2, to: open, refused: SHU-1}
  - {do: agree-work, train: 28522, place: Mernye}
  - {do: work-key-lock, train: 28522, lock: VS2, to: open}
  - {do: work-key-lock, train: 28522, lock: 2, to: open}
  - {do: leave-vehicles, train: 28522, track: I, chocks: 0}
  - {do: work-key-lock, train: 28522, lock: 2, to: normal}
  - {do: work-key-lock, train: 28522, lock: VS2, to: normal}
  - {do: end-shunting, train: 28522, breach: SHU-3}
  - {do: request-permission, train: 28522, from: Kisbárapáti, to: Tab}
  - {do: consent, train: 28522, place: Somogymeggyes}
  - {do: consent, train: 28522, place: Mernye}
  - {do: grant-permission, train: 28522, refused: SHU-3}
  - {do: request-work, train: 28522, work: shunt, leader: Leader Mike}
  - {do: agree-work, train: 28522, place: Mernye}
  - {do: agree-work, train: 28522, place: Tab}
  - {do: leave-vehicles, train: 28522, track: I, chocks: 1}
  - {do: grant-permission, train: 28522, refused: SHU-1}
  - {do: end-shunting, train: 28522}
  - {do: grant-permission, train: 28522}
