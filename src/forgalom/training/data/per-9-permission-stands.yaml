title: At Kisbárapáti the permission stands for the departure, until the crew reports a delay
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38316, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Kisbárapáti}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - wait: 1300
  - {do: report-arrival, train: 38314, at: Kisbárapáti}
  - {do: check-in, train: 38316, driver: Driver Charlie, phone: "+36 00 000 8316"}
  - {do: request-permission, train: 38316, from: Mernye, to: Tab}
  - {do: consent, train: 38316, place: Somogymeggyes}
  - {do: grant-permission, train: 38316, refused: PER-9}
  - {do: request-permission, train: 38314, from: Kisbárapáti, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: consent, train: 38314, place: Mernye}
  - {do: grant-permission, train: 38314}
  - {do: grant-permission, train: 38316}
  - {do: issue-order, train: 38316, keys: [Kisbárapáti]}
  - written: Ön előtt a 38314 sz. vonat indul tovább
  - no_prompt: PER-9
  - wait: 301
  - prompt: PER-9
  - {do: report-delay, train: 38314}
  - written: Its crew is to guard its rear
