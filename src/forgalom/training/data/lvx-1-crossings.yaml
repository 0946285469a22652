title: Crossings close for the train, open behind it, and are disturbed if closed too long
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - crossing: {place: Jászszentlászló, name: SR1, is: open}
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7802}
  - {do: dispatch, train: 7802, from: Jászszentlászló}
  - crossing: {place: Jászszentlászló, name: SR1, is: closing}
  - wait: 45
  - crossing: {place: Jászszentlászló, name: SR1, is: closed}
  - crossing: {name: AS153, is: open}
  - wait: 81
  - crossing: {place: Jászszentlászló, name: SR1, is: open}
  - crossing: {name: AS153, is: closed}
  - wait: 60
  - crossing: {name: AS153, is: open}
  - hazard: false
  - {do: set-route, place: Harkakötöny, signal: B, track: III}
  - wait: 361
  - crossing: {place: Harkakötöny, name: SR1, is: disturbed}
  - alarm: LVX-1
