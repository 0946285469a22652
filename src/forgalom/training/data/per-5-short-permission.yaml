title: A permission ends short only at a place named for that
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Bonnya}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314, refused: PER-5}
  - {do: request-permission, train: 38314, from: Mernye, to: Kisbárapáti}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, text: Jó utat., refused: PER-5}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - written: A vonattal Kisbárapáti megálló-rakodóhelyig közlekedik.
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - wait: 1300
  - {do: report-arrival, train: 38314, at: Kisbárapáti}
  - {do: dispatch, train: 38314, from: Kisbárapáti, refused: PER-1}
  - {do: request-permission, train: 38314, from: Kisbárapáti, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314, refused: PER-6}
  - {do: consent, train: 38314, place: Mernye}
  - {do: grant-permission, train: 38314}
  - {do: dispatch, train: 38314, from: Kisbárapáti}
