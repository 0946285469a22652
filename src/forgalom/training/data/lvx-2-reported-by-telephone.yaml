title: A crossing that is reported failed reaches the order of a train that is already under way
line: 35
mode: live
start: 2026-12-21 07:40
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38312, driver: Driver Alfa, phone: "+36 00 000 8312"}
  - {do: request-permission, train: 38312, from: Mernye, to: Tab}
  - {do: consent, train: 38312, place: Somogymeggyes}
  - {do: grant-permission, train: 38312}
  - {do: issue-order, train: 38312, keys: [Kisbárapáti]}
  - {do: read-back, train: 38312}
  - {do: report-crossing, crossing: AS346, failed: false, error: Nobody has reported}
  - {do: report-crossing, crossing: AS346}
  - {do: report-crossing, crossing: AS346, error: already known}
  - {do: dispatch, train: 38312, from: Mernye, refused: LVX-2}
  - {do: issue-order, train: 38312}
  - {do: read-back, train: 38312}
  - {do: dispatch, train: 38312, from: Mernye}
  - {do: report-departure, train: 38312, from: Mernye}
  - no_prompt: ORD-5
  - {do: report-crossing, crossing: AS629, place: Kapoly}
  - prompt: ORD-5
  - {do: stop-trains, train: 38312}
  - {do: report-stopped, train: 38312, before: Bonnya}
  - {do: resume, train: 38312, refused: ORD-5}
  - {do: issue-order, train: 38312}
  - written: AS629 jelű fénysorompó használhatatlan
  - {do: read-back, train: 38312}
  - {do: resume, train: 38312}
  - offered: Crossing SEFAG AS346 works again
  - {do: report-crossing, crossing: AS346, failed: false}
  - {do: report-fault, fault: 1}
  - {do: sign-off, fault: 1}
