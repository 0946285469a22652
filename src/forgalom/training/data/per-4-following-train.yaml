title: A following train runs one block post behind
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38316, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - {do: check-in, train: 38316, driver: Driver Charlie, phone: "+36 00 000 8316"}
  - {do: request-permission, train: 38316, from: Mernye, to: Tab}
  - {do: consent, train: 38316, place: Somogymeggyes}
  - {do: grant-permission, train: 38316}
  - {do: issue-order, train: 38316, keys: [Kisbárapáti]}
  - {do: read-back, train: 38316}
  - {do: dispatch, train: 38316, from: Mernye, refused: PER-4}
  - wait: 3000
  - {do: report-arrival, train: 38314, at: Karád}
  - {do: dispatch, train: 38316, from: Mernye}
  - {do: report-departure, train: 38316, from: Mernye}
  # Karád keeps its signal at Stop until the train ahead is reported from the next post.
  - prompt: PER-4
  - wait: 900
  - {do: report-arrival, train: 38314, at: Somogymeggyes}
  - no_prompt: PER-4
  - wait: 2000
  - {do: report-arrival, train: 38316, at: Karád}
  # Somogymeggyes lets it by although the first is not yet in at Tab.
  - wait: 900
  - {do: report-arrival, train: 38316, at: Somogymeggyes, breach: PER-4}
