title: One late train is taken for another, and an opposing train is sent
rules: [LOG-1]
line: 35
start: 2026-03-02 10:40
trains:
  - {train: 38314, from: Somogymeggyes, to: Tab, length_m: 28, kind: passenger, standing: {place: Somogymeggyes, track: II}}
  - {train: 38316, from: Karád, to: Tab, length_m: 28, kind: passenger, standing: {place: Karád, track: II}}
  - {train: 38317, from: Tab, to: Mernye, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Alfa, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Somogymeggyes, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: consent, train: 38314, place: Mernye}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Somogymeggyes}
  - {do: report-departure, train: 38314, from: Somogymeggyes}
  - {do: check-in, train: 38316, driver: Driver Bravo, phone: "+36 00 000 8316"}
  - {do: request-permission, train: 38316, from: Karád, to: Tab}
  - {do: consent, train: 38316, place: Somogymeggyes}
  - {do: consent, train: 38316, place: Mernye}
  - {do: grant-permission, train: 38316}
  - {do: issue-order, train: 38316}
  - {do: read-back, train: 38316}
  - {do: dispatch, train: 38316, from: Karád}
  - {do: report-departure, train: 38316, from: Karád}
  - {do: check-in, train: 38317, driver: Driver Charlie, phone: "+36 00 000 8317"}
  - {do: request-permission, train: 38317, from: Tab, to: Mernye}
  - {do: consent, train: 38317, place: Somogymeggyes}
  - wait: 1260
  # It is 38314 that has come in. A report under the other number cannot be true, and frees nothing of 38314's.
  - {do: report-arrival, train: 38316, at: Tab, breach: PER-8}
  - {do: grant-permission, train: 38317, mistake: PER-2}
  - {do: issue-order, train: 38317, keys: [Kisbárapáti]}
  - {do: read-back, train: 38317}
  - {do: dispatch, train: 38317, from: Tab, breach: PER-2}
  - wait: 60
  - hazard: true
  # Afterwards the register can be added to, but the wrong line stays.
  - {do: correct-report, train: 38316, report: arrival, place: Tab, reason: It was the other train, breach: PER-2}
  - written: 38316 has arrived complete at Tab
