title: An order that no longer names every restriction is written again
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: restrict-speed, from: "500+00", to: "505+00", kmh: 10, reason: Landslip}
  - {do: dispatch, train: 38314, from: Mernye, refused: WRK-4}
  - {do: issue-order, train: 38314}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
