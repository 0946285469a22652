title: "A failed station crossing goes dark, and the driver is told"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Galambos, to: Kiskunhalas, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: switch-dark, crossing: SR2, place: Galambos, refused: LVX-3}
  - {do: fail, what: crossing, name: SR2, place: Galambos}
  - {do: set-route, place: Galambos, signal: K3, train: 7801, refused: ILK-1}
  - {do: issue-order, train: 7801, place: Galambos, signal: K3}
  - {do: read-back, train: 7801}
  - {do: call-on, place: Galambos, signal: K3, train: 7801, reason: SR2 has failed., refused: LVX-3}
  - {do: switch-dark, crossing: SR2, place: Galambos}
  - {do: call-on, place: Galambos, signal: K3, train: 7801, reason: SR2 has failed.}
  - {do: dispatch, train: 7801, from: Galambos}
  - wait: 300
