title: Behind a train that asks at Felsőmocsolád, the next waits for its real departure
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38316, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Felsőmocsolád}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - wait: 480
  - {do: report-arrival, train: 38314, at: Felsőmocsolád}
  - {do: request-permission, train: 38314, from: Felsőmocsolád, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: consent, train: 38314, place: Mernye}
  - {do: grant-permission, train: 38314}
  - {do: check-in, train: 38316, driver: Driver Charlie, phone: "+36 00 000 8316"}
  - {do: request-permission, train: 38316, from: Mernye, to: Tab}
  - {do: consent, train: 38316, place: Somogymeggyes}
  - {do: grant-permission, train: 38316, refused: PER-9}
  - {do: dispatch, train: 38314, from: Felsőmocsolád}
  - {do: grant-permission, train: 38316, refused: PER-9}
  - {do: report-departure, train: 38314, from: Felsőmocsolád}
  - {do: grant-permission, train: 38316}
