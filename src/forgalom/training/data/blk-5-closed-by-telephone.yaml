title: Part of a telephone-worked line is closed, and trains run only as far as its ends
line: 35
mode: live
start: 2026-12-21 07:40
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38312, driver: Driver Alfa, phone: "+36 00 000 8312"}
  - {do: close-track, stretch: Bonnya–Nowhere, reason: Washout, error: Name two places or chainages}
  - {do: close-track, stretch: Andocs-Bonnya, reason: Washout}
  - {do: close-track, stretch: Bonnya–Andocs, reason: Washout, error: is closed}
  - {do: request-permission, train: 38312, from: Mernye, to: Tab}
  - {do: consent, train: 38312, place: Somogymeggyes}
  - {do: grant-permission, train: 38312, refused: BLK-5}
  - {do: request-permission, train: 38312, from: Mernye, to: Kisbárapáti}
  - {do: consent, train: 38312, place: Somogymeggyes}
  - {do: grant-permission, train: 38312}
  - {do: issue-order, train: 38312, keys: [Kisbárapáti]}
  - {do: read-back, train: 38312}
  - {do: close-track, stretch: 300+00–305+00, reason: Landslip}
  - {do: dispatch, train: 38312, from: Mernye, refused: BLK-5}
  - offered: Open 300+00–305+00
  - {do: open-track, stretch: 300+00–305+00}
  - {do: dispatch, train: 38312, from: Mernye}
  - {do: report-departure, train: 38312, from: Mernye}
  - not_offered: Tell 38312 to stop
  # Nothing but a call can keep a train that is under way out of it.
  - {do: close-track, stretch: SEFAG–Kisbárapáti, reason: Fallen tree}
  - offered: Tell 38312 to stop
  - {do: stop-trains, train: 38312}
  - {do: report-stopped, train: 38312, before: SEFAG}
  - {do: let-proceed, train: 38312, refused: BLK-5}
  - {do: open-track, stretch: Mernye–Tab, error: is not closed}
  - {do: open-track, stretch: SEFAG–Kisbárapáti}
  - {do: let-proceed, train: 38312}
