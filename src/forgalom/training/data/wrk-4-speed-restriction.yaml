title: A restriction that is not on the daily list goes into an order
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 200, standing: {place: Jászszentlászló, track: II}}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: restrict-speed, from: "170+00", to: "168+00", kmh: 60, reason: Bad joints, listed: true}
  - {do: restrict-speed, from: "150+00", to: "148+00", kmh: 20, reason: Broken rail}
  - {do: set-route, train: 45002, place: Jászszentlászló, signal: V2, refused: WRK-4}
  - {do: issue-order, train: 45002}
  - {do: read-back, train: 45002}
  - written: legfeljebb 20 km/h
  - {do: set-route, train: 45002, place: Jászszentlászló, signal: V2}
  - {do: dispatch, train: 45002, from: Jászszentlászló}
  - wait: 900
  - hazard: false
