title: A corrected position frees the line behind only once it is confirmed
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38312, driver: Driver Alfa, phone: "+36 00 000 8312"}
  - {do: request-permission, train: 38312, from: Mernye, to: Tab}
  - {do: consent, train: 38312, place: Somogymeggyes}
  - {do: grant-permission, train: 38312}
  - {do: issue-order, train: 38312, keys: [Kisbárapáti]}
  - {do: read-back, train: 38312}
  - {do: dispatch, train: 38312, from: Mernye}
  - {do: report-departure, train: 38312, from: Mernye}
  - wait: 3000
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: locate-train, train: 38312, at: 900+00, reason: The driver says so., error: not on line 35}
  - {do: locate-train, train: 38312, at: Karád, between: [Karád, Tab], reason: The driver says so., error: Say where}
  - {do: report-stopped, train: 38312, before: Karád}
  - {do: locate-train, train: 38312, at: 520+00, reason: The driver read the wrong post., confirmed: false}
  - prompt: PER-17
  - {do: dispatch, train: 38314, from: Mernye, refused: PER-4}
  - {do: turn-back, train: 38312, number: 38399, reason: The driver is ill., refused: PER-17}
  - {do: let-proceed, train: 38312}
  - wait: 300
  - {do: report-stopped, train: 38312, before: Somogymeggyes}
  # The confirmation does not take it back to where it was then.
  - {do: locate-train, train: 38312, at: 520+00, reason: The keeper saw its tail.}
  - no_prompt: PER-17
  - {do: end-run, train: 38312, at: 530+00, reason: The driver is ill., error: has already left}
  - {do: dispatch, train: 38314, from: Mernye}
  - screen: true
