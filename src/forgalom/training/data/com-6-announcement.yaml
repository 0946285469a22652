title: A train is announced to the staffed places ahead
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger, departure: "08:20"}
steps:
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: announce, train: 38314, refused: COM-6}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - prompt: COM-6
  - {do: announce, train: 38314}
  - no_prompt: COM-6
  - written: "38314 announced to Karád, Somogymeggyes, Tab: it leaves Mernye at about 08:20"
