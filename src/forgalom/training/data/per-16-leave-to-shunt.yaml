title: No leave to shunt is given where another train may be coming in
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28522, from: Mernye, to: Tab, length_m: 100, crew: shunting-leader, shunts: [Kisbárapáti]}
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 28522, driver: Driver Alfa, phone: "+36 00 000 8522"}
  - {do: request-permission, train: 28522, from: Mernye, to: Kisbárapáti}
  - {do: consent, train: 28522, place: Somogymeggyes}
  - {do: grant-permission, train: 28522}
  - {do: issue-order, train: 28522, keys: [Kisbárapáti]}
  - {do: read-back, train: 28522}
  - {do: dispatch, train: 28522, from: Mernye}
  - {do: report-departure, train: 28522, from: Mernye}
  - wait: 1500
  - {do: report-arrival, train: 28522, at: Kisbárapáti}
  - {do: check-in, train: 38312, driver: Driver Bravo, phone: "+36 00 000 8312"}
  - {do: report-departure, train: 38312, from: Mernye, breach: ALM-3}
  # The emergency stop reaches the train that is thought to stand too.
  - {do: stop-trains}
  - written: 28522 is told to stop
  - {do: report-stopped, train: 28522}
  - {do: report-stopped, train: 38312, before: Kisbárapáti}
  - {do: request-work, train: 28522, work: shunt, leader: Leader Mike}
  - {do: agree-work, train: 28522, place: Mernye, refused: PER-16}
  - {do: locate-train, train: 38312, at: 350+00, reason: The driver says so.}
  - {do: agree-work, train: 28522, place: Mernye}
