title: "A rescue engine is prompted to couple up, and cannot have passed the casualty"
line: 35
mode: live
start: 2026-12-21 07:40
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: locate-train, train: 38312, between: [Somogymeggyes, Kapoly], reason: It left before the desk was opened.}
  - {do: report-stalled, train: 38312, before: Kapoly}
  - {do: call-rescue, fault: 1, from: Tab}
  - {do: check-in, train: 99001, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: request-permission, train: 99001, from: Tab, to: Somogymeggyes}
  - {do: consent, train: 99001, place: Somogymeggyes}
  - {do: consent, train: 99001, place: Karád}
  - {do: grant-permission, train: 99001}
  - {do: issue-order, train: 99001}
  - {do: read-back, train: 99001}
  - {do: dispatch, train: 99001, from: Tab}
  - offered: We have coupled up
  - not_offered: It has arrived complete at Somogymeggyes
  - {do: report-arrival, train: 99001, at: Somogymeggyes, breach: PER-8}
