title: A permission that stands for a departure is not withdrawn with a train on its way behind
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger, standing: {place: Kisbárapáti, track: II}}
  - {train: 38316, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Kisbárapáti, to: Karád}
  - {do: consent, train: 38314, place: Mernye}
  - {do: grant-permission, train: 38314}
  - {do: check-in, train: 38316, driver: Driver Charlie, phone: "+36 00 000 8316"}
  - {do: request-permission, train: 38316, from: Mernye, to: Kisbárapáti}
  - {do: consent, train: 38316, place: Somogymeggyes}
  - {do: grant-permission, train: 38316}
  - {do: issue-order, train: 38316, keys: [Kisbárapáti]}
  - {do: read-back, train: 38316}
  - {do: dispatch, train: 38316, from: Mernye}
  - {do: withdraw-permission, train: 38314, refused: PER-9}
  - {do: move-limit, train: 38314, to: Kisbárapáti, refused: PER-9}
  - {do: report-delay, train: 38314}
  - {do: withdraw-permission, train: 38314}
  - prompt: PER-9
