title: "With a train coming the other way, the release aspect is shown before call-on"
line: 80
start: 2026-03-02 08:00
trains:
  - {train: 3010, from: Rákos, to: Pécel, length_m: 75, kind: passenger}
  - {train: 3011, from: Pécel, to: Rákos, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 3010, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 3011, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: fail, what: stuck-signal, name: B, place: Rákosliget forgalmi kitérő}
  - {do: fail, what: stuck-signal, name: D, place: Rákosliget forgalmi kitérő}
  - {do: request-permission, train: 3010, from: Rákos, to: Pécel}
  - {do: grant-permission, train: 3010}
  - {do: dispatch, train: 3010, from: Rákos}
  - {do: request-permission, train: 3011, from: Pécel, to: Rákos}
  - {do: grant-permission, train: 3011}
  - {do: dispatch, train: 3011, from: Pécel}
  - wait: 270
  - {do: call-on, place: Rákosliget forgalmi kitérő, signal: B, track: right, train: 3010, reason: The signal does not clear., refused: DEG-2}
  - {do: show-release, place: Rákosliget forgalmi kitérő, signal: B, track: right}
  - {do: call-on, place: Rákosliget forgalmi kitérő, signal: B, track: right, train: 3010, reason: The signal does not clear.}
  - {do: show-release, place: Rákosliget forgalmi kitérő, signal: D, track: left}
  # One signal at a time.
  - {do: call-on, place: Rákosliget forgalmi kitérő, signal: D, track: left, train: 3011, reason: The signal does not clear., refused: DEG-2}
  - wait: 180
  - {do: call-on, place: Rákosliget forgalmi kitérő, signal: D, track: left, train: 3011, reason: The signal does not clear.}
