title: A meet is moved by an order that nobody reads back
rules: [PER-14]
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38315, from: Tab, to: Mernye, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Alfa, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: check-in, train: 38315, driver: Driver Bravo, phone: "+36 00 000 8315"}
  - {do: request-permission, train: 38315, from: Tab, to: Mernye}
  - {do: consent, train: 38315, place: Somogymeggyes}
  - {do: move-limit, train: 38314, to: Mernye}
  - prompt: ORD-2
  - {do: grant-permission, train: 38315, mistake: PER-2}
  - {do: issue-order, train: 38315, keys: [Kisbárapáti]}
  - {do: read-back, train: 38315}
  - {do: dispatch, train: 38315, from: Tab, breach: PER-2}
  - wait: 60
  - hazard: false
  # The first crew never heard the change, and leaves on its old order.
  - {do: report-departure, train: 38314, from: Mernye, breach: ORD-2}
  - wait: 60
  - hazard: true
