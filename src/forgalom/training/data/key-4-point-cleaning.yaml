title: Karád's point-cleaning key goes out and back by train
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38315, from: Tab, to: Mernye, length_m: 28, kind: passenger}
steps:
  - {do: ask-for-key, place: Karád}
  - {do: request-cleaning, place: Karád, from: "09:40", until: "10:10"}
  - {do: agree-cleaning, place: Karád, at: Mernye, refused: KEY-4}
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti], deliver: [Karád]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - written: váltótisztítás céljából átadtam
  - wait: 3000
  - {do: report-arrival, train: 38314, at: Karád}
  - {do: pass-key, place: Karád, train: 38314}
  - written: "from crew of 38314 to Karád: Karád bundle I"
  - wait: 900
  - {do: report-arrival, train: 38314, at: Somogymeggyes}
  - wait: 1500
  - {do: report-arrival, train: 38314, at: Tab}
  - {do: agree-cleaning, place: Karád, at: Mernye}
  - {do: agree-cleaning, place: Karád, at: Tab}
  - {do: check-in, train: 38315, driver: Driver Bravo, phone: "+36 00 000 8315"}
  - {do: request-permission, train: 38315, from: Tab, to: Mernye}
  - {do: consent, train: 38315, place: Somogymeggyes}
  - {do: grant-permission, train: 38315, refused: KEY-4}
  - wait: 2400
  - {do: end-cleaning, place: Karád}
  - {do: grant-permission, train: 38315}
  - {do: issue-order, train: 38315, keys: [Kisbárapáti], collect: [Karád]}
  - {do: read-back, train: 38315}
  - {do: dispatch, train: 38315, from: Tab}
  - {do: report-departure, train: 38315, from: Tab}
  - wait: 1300
  - {do: report-arrival, train: 38315, at: Somogymeggyes}
  - wait: 900
  - {do: report-arrival, train: 38315, at: Karád}
  - {do: pass-key, place: Karád, train: 38315}
  - wait: 2800
  - {do: report-arrival, train: 38315, at: Mernye}
  - written: "from crew of 38315 to Mernye: Kisbárapáti bundle I, Karád bundle I"
