title: A limit is moved only once the crew has read the change back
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
  - {do: withdraw-permission, train: 38314, refused: PER-14}
  - {do: check-in, train: 38315, driver: Driver Bravo, phone: "+36 00 000 8315"}
  - {do: request-permission, train: 38315, from: Tab, to: Mernye}
  - {do: consent, train: 38315, place: Somogymeggyes}
  - {do: move-limit, train: 38314, to: Mernye}
  - {do: grant-permission, train: 38315, refused: PER-2}
  - {do: read-back, train: 38314, correct: false}
  - {do: grant-permission, train: 38315, refused: PER-2}
  - {do: read-back, train: 38314}
  - {do: grant-permission, train: 38315}
