title: A post that opens after a train was started does not cover the train that stands there
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38315, from: Tab, to: Mernye, length_m: 28, kind: passenger}
  - {train: 38317, from: Tab, to: Mernye, length_m: 28, kind: passenger}
steps:
  - {do: send-keys, place: Karád, at: Mernye, holder: Courier Kilo, extended: true}
  - {do: return-keys, place: Karád, at: Tab, holder: Courier Kilo}
  - {do: close-post, place: Karád}
  - {do: check-in, train: 38315, driver: Driver Bravo, phone: "+36 00 000 8315"}
  - {do: request-permission, train: 38315, from: Tab, to: Karád}
  - {do: consent, train: 38315, place: Somogymeggyes}
  - {do: grant-permission, train: 38315}
  - {do: issue-order, train: 38315, keys: [Karád, Kisbárapáti]}
  - {do: read-back, train: 38315}
  - {do: dispatch, train: 38315, from: Tab}
  - {do: report-arrival, train: 38315, at: Somogymeggyes}
  - {do: report-arrival, train: 38315, at: Karád}
  - {do: check-in, train: 38317, driver: Driver Charlie, phone: "+36 00 000 8317"}
  - {do: request-permission, train: 38317, from: Tab, to: Karád}
  - {do: consent, train: 38317, place: Somogymeggyes}
  - {do: grant-permission, train: 38317}
  - {do: issue-order, train: 38317, keys: [Karád, Kisbárapáti]}
  - {do: read-back, train: 38317}
  - {do: dispatch, train: 38317, from: Tab}
  - {do: open-post, place: Karád}
  - {do: report-arrival, train: 38317, at: Somogymeggyes, breach: PER-4}
