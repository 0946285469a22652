title: An order is dictated to a standing train, on a numbered sheet
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - wait: 600
  - {do: issue-order, train: 38314, refused: ORD-3}
  - {do: stop-trains, train: 38314}
  - {do: issue-order, train: 38314, refused: ORD-3}
  - {do: report-stopped, train: 38314, before: SEFAG}
  - {do: issue-order, train: 38314}
  - {do: resume, train: 38314, refused: ORD-2}
  - {do: read-back, train: 38314, pad_number: 17}
  - {written: Gyakorló sk., book: orders}
  - {written: sheet 17 of the pad, book: orders}
  - {do: issue-order, train: 38314}
  - {do: read-back, train: 38314, pad_number: 17, refused: ORD-4}
  - {do: read-back, train: 38314, pad_number: 18}
  - {do: resume, train: 38314}
