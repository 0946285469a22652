title: An engine goes up to a stalled train against its direction, and no other train does
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38313, from: Tab, to: Mernye, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38312, driver: Driver Alfa, phone: "+36 00 000 8312"}
  - {do: request-permission, train: 38312, from: Mernye, to: Tab}
  - {do: consent, train: 38312, place: Somogymeggyes}
  - {do: grant-permission, train: 38312}
  - {do: issue-order, train: 38312, keys: [Kisbárapáti]}
  - {do: read-back, train: 38312}
  - {do: dispatch, train: 38312, from: Mernye}
  - {do: report-departure, train: 38312, from: Mernye}
  - wait: 900
  - {do: report-stalled, train: 38312, before: Felsőmocsolád}
  - {do: check-in, train: 38313, driver: Driver Bravo, phone: "+36 00 000 8313"}
  - {do: request-permission, train: 38313, from: Tab, to: Mernye}
  - {do: consent, train: 38313, place: Somogymeggyes}
  - {do: grant-permission, train: 38313, refused: PER-2}
  - {do: call-rescue, fault: 1, from: Karád, error: only from}
  - {do: call-rescue, fault: 1, from: Tab}
  - wait: 1800
  - {do: check-in, train: 99001, driver: Driver Charlie, phone: "+36 00 000 9001"}
  - {do: request-permission, train: 99001, from: Tab, to: Mernye}
  - {do: consent, train: 99001, place: Somogymeggyes}
  - {do: grant-permission, train: 99001}
  - {do: issue-order, train: 99001, keys: [Kisbárapáti]}
  - {do: read-back, train: 99001}
  - {do: dispatch, train: 99001, from: Tab}
  - {do: report-departure, train: 99001, from: Tab}
  - wait: 1800
  - {do: report-arrival, train: 99001, at: Somogymeggyes}
  - wait: 1200
  - {do: report-arrival, train: 99001, at: Karád}
  - {do: let-proceed, train: 38312, refused: PER-12}
  - wait: 2400
  - {do: report-coupled, train: 99001}
  - {do: grant-permission, train: 38313, refused: PER-2}
  - {do: let-proceed, train: 38312}
