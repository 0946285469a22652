title: "A stalled train holds the line, and goes on only once it is fit to"
line: 35
mode: live
start: 2026-03-02 13:20
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger, crew: conductor}
  - {train: 38315, from: Tab, to: Mernye, length_m: 28, kind: passenger, crew: conductor}
steps:
  - {do: check-in, train: 38314, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - wait: 900
  - {do: report-stalled, train: 38314, before: Kisbárapáti}
  - alarm: PER-15
  - {do: report-fault, fault: 1, to: line-controller}
  - {do: resume, train: 38314, refused: PER-15}
  - {do: check-in, train: 38315, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: request-permission, train: 38315, from: Tab, to: Mernye}
  - {do: consent, train: 38315, place: Somogymeggyes}
  - {do: grant-permission, train: 38315, refused: PER-2}
  - wait: 3600
  - {do: report-repaired, fault: 1}
  - {do: resume, train: 38314}
  - {do: sign-off, fault: 1}
