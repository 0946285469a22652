title: A possession waits for a train that holds a permission over it, and that of a siding holds no train back
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 28522, from: Mernye, to: Tab, length_m: 120, crew: shunting-leader, shunts: [Kisbárapáti]}
steps:
  - {do: check-in, train: 28522, driver: Driver Bravo, phone: "+36 00 000 8522"}
  - {do: enter-possession, place: Kisbárapáti, track: I, what: New sleepers, leader: Ganger Oscar, until: "12:00"}
  - {do: tell-neighbours, work: 1}
  - {do: consent-to-work, work: 1}
  - {do: allow-work, work: 1}
  - written: Possession 1, Kisbárapáti track I
  - {do: request-permission, train: 28522, from: Mernye, to: Kisbárapáti}
  - {do: consent, train: 28522, place: Somogymeggyes}
  - {do: grant-permission, train: 28522}
  - {do: enter-possession, stretch: Felsőmocsolád–SEFAG, what: Tamping, leader: Ganger Papa, until: "12:00", at: Tab}
  - {do: tell-neighbours, work: 2}
  - {do: consent-to-work, work: 2}
  - {do: allow-work, work: 2, refused: WRK-3}
  - {do: issue-order, train: 28522, keys: [Kisbárapáti], chocks: 1}
  - {do: read-back, train: 28522}
  - {do: dispatch, train: 28522, from: Mernye}
  - {do: report-departure, train: 28522, from: Mernye}
  - {do: allow-work, work: 2, refused: WRK-3}
  - wait: 1500
  - {do: report-arrival, train: 28522, at: Kisbárapáti}
  - {do: allow-work, work: 2}
  - {do: request-work, train: 28522, work: shunt, leader: Leader Mike}
  - {do: agree-work, train: 28522, place: Tab}
  - {do: agree-work, train: 28522, place: Mernye}
  - {do: leave-vehicles, train: 28522, track: I, refused: WRK-3}
  - {do: end-work, work: 2, at: Mernye, refused: WRK-3}
  - {do: end-work, work: 2, at: Tab}
