title: A train leaves with an order that it has signed for
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye, refused: ORD-1}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: dispatch, train: 38314, from: Mernye, refused: ORD-2}
  - {do: read-back, train: 38314, correct: false}
  - {do: dispatch, train: 38314, from: Mernye, refused: ORD-2}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
