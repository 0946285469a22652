title: Double track is worked on the right, and the left only when it is named
rules: [BLK-5]
line: 140
start: 2026-03-02 08:00
trains:
  - {train: 7020, from: Városföld, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Városföld, track: II}}
steps:
  - {do: check-in, train: 7020, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7020, from: Városföld, to: Kiskunfélegyháza}
  - written: right track
  - {do: grant-permission, train: 7020}
  - {do: set-route, place: Városföld, signal: V2, train: 7020, track: left, refused: PER-1}
  - {do: withdraw-permission, train: 7020}
  - {do: request-permission, train: 7020, from: Városföld, to: Kiskunfélegyháza, track: left}
  - {do: grant-permission, train: 7020}
  - signal: {name: 464b, shows: stop}
  - {do: set-route, place: Városföld, signal: V2, train: 7020, track: left}
  - wait: 60
  - signal: {place: Városföld, name: V2, shows: proceed, speed: 40}
  - signal: {name: 464b, shows: proceed}
  - signal: {name: 465a, shows: stop}
