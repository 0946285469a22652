title: A train leaves against another, and one action stops both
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
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - {do: check-in, train: 38315, driver: Driver Bravo, phone: "+36 00 000 8315"}
  - wait: 600
  - {do: report-departure, train: 38315, from: Tab, breach: ALM-3}
  - alarm: ALM-3
  - written: "38315 (+36 00 000 8315), 38314 (+36 00 000 8314)"
  - {do: stop-trains}
  - written: A 38314 számú vonat azonnal álljon meg!
  - written: A 38315 számú vonat azonnal álljon meg!
  - {do: report-stopped, train: 38314, before: SEFAG}
  - {do: report-stopped, train: 38315, before: Kapoly}
  - {do: resume, train: 38314, refused: PER-2}
