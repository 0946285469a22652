title: "A train enters an occupied track on call-on, and never in poor visibility"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7803, from: Galambos, to: Kiskunhalas, length_m: 75, kind: passenger, standing: {place: Galambos, track: II}}
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 390
  - {do: report-waiting, train: 7801, signal: B, place: Galambos}
  - {do: issue-order, train: 7801, place: Galambos, signal: B, track: II}
  - {do: read-back, train: 7801}
  - {do: fail, what: visibility}
  - {do: call-on, place: Galambos, signal: B, track: II, train: 7801, reason: The trains are to be joined., refused: STN-4}
  - {do: repair, what: visibility}
  - {do: call-on, place: Galambos, signal: B, track: II, train: 7801, reason: The trains are to be joined.}
  - wait: 210
