title: A late report keeps its true time, and a mistaken one is withdrawn by a new entry
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38316, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - wait: 3600
  - {do: report-arrival, train: 38314, at: Karád, time: "08:50"}
  - written: (entered at 09:00)
  - {do: correct-report, train: 38314, report: arrival, place: Karád, time: "08:52"}
  - {do: correct-report, train: 38314, report: arrival, place: Karád, time: "07:30", breach: PER-8}
  - {do: correct-report, train: 38314, report: arrival, place: Karád, reason: Heard wrongly}
  - written: corrected by entry
  - {do: check-in, train: 38316, driver: Driver Charlie, phone: "+36 00 000 8316"}
  - {do: request-permission, train: 38316, from: Mernye, to: Tab}
  - {do: consent, train: 38316, place: Somogymeggyes}
  - {do: grant-permission, train: 38316}
  - {do: issue-order, train: 38316, keys: [Kisbárapáti]}
  - {do: read-back, train: 38316}
  - {do: dispatch, train: 38316, from: Mernye, refused: PER-4}
  - {do: report-arrival, train: 38314, at: Karád}
  - {do: dispatch, train: 38316, from: Mernye}
  - {do: report-departure, train: 38316, from: Mernye}
  # Withdrawn now, the report leaves two trains in one block.
  - {do: correct-report, train: 38314, report: arrival, place: Karád, reason: It was another train, breach: PER-4}
  - alarm: ALM-3
