title: A crew leaves its meeting place without asking
line: 35
start: 2026-03-02 15:05
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 28523, from: Karád, to: Mernye, length_m: 120, crew: shunting-leader, standing: {place: Karád, track: I}}
steps:
  - {do: check-in, train: 28523, driver: Driver Bravo, phone: "+36 00 000 8523"}
  - {do: check-in, train: 38314, driver: Driver Alfa, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: report-departure, train: 28523, from: Karád, breach: ALM-3}
  - alarm: ALM-3
  - written: "28523 (+36 00 000 8523), 38314 (+36 00 000 8314)"
  # It breaks down on the way, and nothing more is heard of it.
  - {do: fail, what: stalled-train, name: 28523}
  - wait: 7800
  - prompt: ALM-4
  - hazard: false
  - {do: dispatch, train: 38314, from: Mernye, mistake: PER-2}
  - wait: 60
  - hazard: true
