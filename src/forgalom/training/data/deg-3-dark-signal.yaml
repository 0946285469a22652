title: "A dark signal is passed only on the controller's word, over a locked route"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: dark-signal, name: B, place: Galambos}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 60
  - {do: call-on, place: Galambos, signal: B, track: II, train: 7801, reason: The signal is dark., refused: ILK-1}
  - {do: lock-route, place: Galambos, signal: B, track: II, train: 7801}
  - {do: pass-signal, place: Galambos, signal: B, track: II, train: 7801, refused: DEG-3}
  - wait: 330
  - {do: report-waiting, train: 7801, signal: B, place: Galambos}
  - {do: pass-signal, place: Galambos, signal: B, track: II, train: 7801}
  - written: jelű jelző mellett elhaladhat
  - wait: 240
  - {do: report-arrival, train: 7801, at: Galambos}
