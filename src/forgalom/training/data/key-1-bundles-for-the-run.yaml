title: A train that shunts at Kisbárapáti takes the extended bundle, and hands it in at the far end
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 28522, from: Mernye, to: Tab, length_m: 120, crew: shunting-leader, shunts: [Kisbárapáti]}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye, refused: KEY-1}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - written: "to crew of 38314: Kisbárapáti bundle I."
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - wait: 3000
  - {do: report-arrival, train: 38314, at: Karád}
  - wait: 900
  - {do: report-arrival, train: 38314, at: Somogymeggyes}
  - wait: 1200
  - {do: report-arrival, train: 38314, at: Tab, keys_in: false}
  - prompt: KEY-2
  - {do: sign-in, train: 38314, at: Tab}
  - no_prompt: KEY-2
  - {do: check-in, train: 28522, driver: Driver Bravo, phone: "+36 00 000 8522"}
  - {do: request-permission, train: 28522, from: Mernye, to: Kisbárapáti}
  - {do: consent, train: 28522, place: Somogymeggyes}
  - {do: grant-permission, train: 28522}
  - {do: issue-order, train: 28522, keys: [Kisbárapáti]}
  - {do: read-back, train: 28522}
  - {do: dispatch, train: 28522, from: Mernye}
  - {do: report-departure, train: 28522, from: Mernye}
  - written: "to crew of 28522: Kisbárapáti bundle II (extended)"
