title: With the recorder failed, somebody must witness the permission
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38314, from: Mernye, to: Tab, length_m: 28, kind: passenger}
  - {train: 38316, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: fail, what: recorder}
  - {written: "Out of order: the voice recorder", book: faults}
  # On the line telephone the consenting block post hears the exchange (M 6.1.2.1).
  - {do: check-in, train: 38314, driver: Driver Bravo, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: withdraw-permission, train: 38314}
  - {do: fail, what: line-telephone}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314, refused: PER-7}
  - {do: grant-permission, train: 38314, witness: Keeper Echo}
  - written: "Tanú neve: Keeper Echo"
  - {do: repair, what: recorder}
  - written: "Working again: the voice recorder"
  - {do: check-in, train: 38316, driver: Driver Charlie, phone: "+36 00 000 8316"}
  - {do: request-permission, train: 38316, from: Mernye, to: Tab}
  - {do: consent, train: 38316, place: Somogymeggyes}
  - {do: grant-permission, train: 38316}
