title: A second train follows on call-on into a failed block
line: 155
start: 2026-03-02 10:15
trains:
  - {train: 45208, from: Jászszentlászló, to: Galambos, length_m: 400, standing: {place: Jászszentlászló, track: II}}
  - {train: 7812, from: Jászszentlászló, to: Galambos, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 45208, driver: Driver Alfa, phone: "+36 00 000 5208"}
  - {do: check-in, train: 7812, driver: Driver Bravo, phone: "+36 00 000 7812"}
  - {do: fail, what: block, name: Jászszentlászló–Galambos}
  - {do: change-to-intervals, stretch: Jászszentlászló–Galambos}
  - {do: issue-order, train: 45208, place: Jászszentlászló, signal: V2}
  - {do: read-back, train: 45208}
  - {do: call-on, place: Jászszentlászló, signal: V2, train: 45208, reason: The block has failed.}
  - {do: dispatch, train: 45208, from: Jászszentlászló}
  - {do: issue-order, train: 7812, place: Jászszentlászló, signal: V3}
  - {do: read-back, train: 7812}
  - wait: 400
  - {do: call-on, place: Jászszentlászló, signal: V3, train: 7812, reason: The block has failed., mistake: DEG-8}
  - {do: dispatch, train: 7812, from: Jászszentlászló}
  - wait: 900
  - hazard: true
