title: Both ends ask at once, and each believes its own train accepted
line: 35
start: 2026-03-02 18:25
trains:
  - {train: 38318, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38319, from: Tab, to: Mernye, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38318, driver: Driver Alfa, phone: "+36 00 000 8318"}
  - {do: check-in, train: 38319, driver: Driver Bravo, phone: "+36 00 000 8319"}
  - {do: request-permission, train: 38318, from: Mernye, to: Tab}
  - {do: request-permission, train: 38319, from: Tab, to: Mernye}
  - {do: consent, train: 38318, place: Somogymeggyes}
  - {do: consent, train: 38319, place: Somogymeggyes}
  - {do: grant-permission, train: 38318}
  - {do: grant-permission, train: 38319, mistake: PER-2}
  - {do: issue-order, train: 38318, keys: [Kisbárapáti]}
  - {do: read-back, train: 38318}
  - {do: issue-order, train: 38319, keys: [Kisbárapáti]}
  - {do: read-back, train: 38319}
  - {do: dispatch, train: 38318, from: Mernye, breach: PER-2}
  - {do: dispatch, train: 38319, from: Tab, breach: PER-2}
  - wait: 60
  - hazard: true
