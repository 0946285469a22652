title: The relief accepts what is really open
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: hand-over, post: Tab, name: Relief Kilo}
  - {do: grant-permission, train: 38314}
  - {do: accept-handover, post: Tab, name: Relief Kilo, refused: LOG-4}
  - {do: hand-over, post: Tab, name: Relief Kilo}
  - {do: accept-handover, post: Tab, name: Relief Lima, refused: LOG-4}
  - {do: accept-handover, post: Tab, name: Relief Kilo}
  - {written: 38314 has permission from Mernye to Tab, book: handover}
  - {written: "Tab: Felsőmocsolád bundle III", book: handover}
