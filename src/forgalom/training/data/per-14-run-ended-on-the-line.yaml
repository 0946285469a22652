title: A run that has ended on the line holds it until it goes on under a new number
line: 35
mode: live
start: 2026-03-02 08:00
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
  - wait: 600
  - {do: end-run, train: 38312, at: Kisbárapáti, reason: The driver is ill.}
  - {do: report-stopped, train: 38312, before: SEFAG}
  - {do: let-proceed, train: 38312}
  - wait: 900
  - {do: report-arrival, train: 38312, at: Kisbárapáti}
  - offered: Have it put away
  - offered: Renumber or reroute it
  # It has run on after all, beyond the end of its run.
  - {do: report-stopped, train: 38312, before: Bonnya}
  - alarm: ALM-3
  - {do: issue-order, train: 38312}
  - {do: read-back, train: 38312}
  - {do: let-proceed, train: 38312}
  - {do: report-arrival, train: 38312, at: Bonnya}
  - {do: renumber, train: 38312, number: 38316, to: Tab}
  - {do: dispatch, train: 38316, from: Bonnya, refused: PER-1}
  - offered: Ask permission to Tab
