title: With Karád closed, the crew works its crossing and the block reaches to the next post
line: 35
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38316, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: close-post, place: Karád}
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, text: Jó utat., refused: LVX-5}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - written: az SR2 jelű sorompót köteles a vonat részére kezelni
  - {do: dispatch, train: 38314, from: Mernye, refused: KEY-1}
  - {do: issue-order, train: 38314, keys: [Karád]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - {do: close-post, place: Somogymeggyes, refused: LVX-5}
  - wait: 3600
  - {do: report-arrival, train: 38314, at: Karád}
  - wait: 1500
  - {do: report-arrival, train: 38314, at: Somogymeggyes}
  - hazard: false
  # The only bundle of Mernye that works the crossing has gone with the first train.
  - {do: check-in, train: 38316, driver: Driver Charlie, phone: "+36 00 000 8316"}
  - {do: request-permission, train: 38316, from: Mernye, to: Tab}
  - {do: consent, train: 38316, place: Somogymeggyes}
  - {do: grant-permission, train: 38316}
  - {do: issue-order, train: 38316, keys: [Kisbárapáti, Karád], refused: KEY-2}
  - {do: open-post, place: Karád}
  - {do: issue-order, train: 38316, keys: [Kisbárapáti]}
  - {do: read-back, train: 38316}
  - {do: dispatch, train: 38316, from: Mernye}
