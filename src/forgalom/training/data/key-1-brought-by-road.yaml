title: A crew that has left without its keys is stopped, and goes on once they have been brought
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38312, from: Mernye, to: Tab, length_m: 28, kind: passenger}
steps:
  - {do: check-in, train: 38312, driver: Driver Alfa, phone: "+36 00 000 8312"}
  - {do: request-permission, train: 38312, from: Mernye, to: Tab}
  - {do: consent, train: 38312, place: Somogymeggyes}
  - {do: grant-permission, train: 38312}
  - {do: report-departure, train: 38312, from: Mernye, breach: KEY-1}
  - offered: Tell 38312 to stop
  - {do: stop-trains, train: 38312}
  - {do: report-stopped, train: 38312, before: Felsőmocsolád}
  - {do: let-proceed, train: 38312, refused: ORD-5}
  - {do: issue-order, train: 38312}
  - {do: read-back, train: 38312}
  - {do: let-proceed, train: 38312, refused: KEY-1}
  - {do: receive-keys, train: 38312, place: Kisbárapáti, error: has been sent by road}
  - offered: Send a bundle by road
  - {do: send-keys, place: Kisbárapáti, at: Mernye, holder: Messenger Papa}
  - {do: receive-keys, train: 38312, place: Karád, error: is not waiting for}
  - {do: receive-keys, train: 38312, place: Kisbárapáti}
  - {do: let-proceed, train: 38312}
