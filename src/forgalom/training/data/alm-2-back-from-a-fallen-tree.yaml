title: A train that has stopped at an obstruction may go back from it, but not on, nor into another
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
  - {do: dispatch, train: 38312, from: Mernye}
  - {do: report-departure, train: 38312, from: Mernye}
  - wait: 1500
  - {do: report-stopped, train: 38312, before: Bonnya}
  - {do: report-incident, kind: track, place: Kisbárapáti, towards: Bonnya, text: Fallen tree, obstructs: true}
  - {do: let-proceed, train: 38312, refused: ALM-2}
  - {do: turn-back, train: 38312, number: 38399}
  - {do: report-incident, kind: track, place: Mernye, towards: Felsőmocsolád, text: Another, obstructs: true}
  - {do: request-permission, train: 38399, from: Bonnya, to: Mernye}
  - {do: consent, train: 38399, place: Tab}
  - {do: grant-permission, train: 38399, refused: ALM-2}
  - {do: resume-traffic, incident: 2, reason: The ganger has cut it up.}
  - {do: grant-permission, train: 38399}
  - {do: issue-order, train: 38399}
  - {do: read-back, train: 38399}
  - {do: dispatch, train: 38399, from: Bonnya}
  - not_offered: Tell 38399 to stop
