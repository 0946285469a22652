title: A train that takes another number under way keeps its permission and its keys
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
  - wait: 600
  - {do: renumber, train: 38312, number: 38313, error: in use}
  - {do: renumber, train: 38312, number: 38316}
  - no_prompt: KEY-2
  - {do: report-arrival, train: 38312, at: Karád, error: goes on as 38316}
  - {do: check-in, train: 38313, driver: Driver Bravo, phone: "+36 00 000 8313"}
  - {do: request-permission, train: 38313, from: Tab, to: Mernye}
  - {do: consent, train: 38313, place: Somogymeggyes}
  - {do: grant-permission, train: 38313, refused: PER-2}
  - wait: 2400
  - {do: report-arrival, train: 38316, at: Karád}
  - {do: report-arrival, train: 38316, at: Somogymeggyes}
  - {do: report-arrival, train: 38316, at: Tab, keys_in: false}
  - {do: sign-in, train: 38316, at: Tab}
  - {do: grant-permission, train: 38313}
