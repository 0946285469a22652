title: A works train turns back on the open line
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: add-train, train: 99002, from: Mernye, to: Tab, length_m: 20, kind: works}
  - written: without a timetable
  - {do: check-in, train: 99002, driver: Driver Bravo, phone: "+36 00 000 9002"}
  - {do: request-permission, train: 99002, from: Mernye, to: Tab}
  - {do: consent, train: 99002, place: Somogymeggyes}
  - {do: grant-permission, train: 99002}
  - {do: issue-order, train: 99002, keys: [Kisbárapáti]}
  - {do: read-back, train: 99002}
  - {do: dispatch, train: 99002, from: Mernye}
  - {do: report-departure, train: 99002, from: Mernye}
  - wait: 600
  - {do: report-stopped, train: 99002, before: SEFAG}
  - {do: turn-back, train: 99002, number: 99003}
  - {do: request-permission, train: 99003, from: SEFAG, to: Mernye}
  - {do: consent, train: 99003, place: Tab}
  - {do: grant-permission, train: 99003}
  - {do: issue-order, train: 99003}
  - {do: read-back, train: 99003}
  - {do: dispatch, train: 99003, from: SEFAG}
  - {do: report-departure, train: 99003, from: SEFAG}
  - wait: 700
  - {do: report-arrival, train: 99003, at: Mernye}
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - wait: 600
  - {do: report-stopped, train: 38314, before: SEFAG}
  - {do: turn-back, train: 38314, number: 38315, refused: PER-12}
