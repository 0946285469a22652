title: A works train runs to a chainage, holds the line there, and comes back
line: 35
mode: live
start: 2026-03-02 08:00
trains:
  - {train: 38313, from: Tab, to: Mernye, length_m: 28, kind: passenger}
steps:
  - {do: add-train, train: 90002, from: Mernye, to: 230+00, length_m: 20, error: Only a works train}
  - {do: add-train, train: 90002, from: Mernye, to: 230+00, length_m: 20, kind: works}
  - {do: check-in, train: 90002, driver: Driver Alfa, phone: "+36 00 000 0002"}
  - {do: request-permission, train: 90002, from: Mernye, to: 230+00}
  - {do: consent, train: 90002, place: Somogymeggyes}
  - {do: grant-permission, train: 90002}
  - {do: issue-order, train: 90002, keys: []}
  - {do: read-back, train: 90002}
  - {do: dispatch, train: 90002, from: Mernye}
  - {do: report-departure, train: 90002, from: Mernye}
  - {written: 230+00, book: orders}
  - wait: 400
  - {do: report-arrival, train: 90002, at: 230+00}
  - written: 90002 has arrived complete at 230+00
  - {do: check-in, train: 38313, driver: Driver Bravo, phone: "+36 00 000 8313"}
  - {do: request-permission, train: 38313, from: Tab, to: Mernye}
  - {do: consent, train: 38313, place: Somogymeggyes}
  - {do: grant-permission, train: 38313, refused: PER-2}
  - offered: Renumber or reroute it
  - screen: true
  - {do: turn-back, train: 90002, number: 90003}
  - {do: dispatch, train: 90003, from: 230+00, refused: PER-1}
  - {do: request-permission, train: 90003, from: 230+00, to: Mernye}
  - {do: consent, train: 90003, place: Tab}
  - {do: grant-permission, train: 90003}
  - {do: issue-order, train: 90003}
  - {do: read-back, train: 90003}
  - {do: dispatch, train: 90003, from: 230+00}
  - screen: true
  - wait: 400
  - {do: report-arrival, train: 90003, at: Mernye}
  - {do: grant-permission, train: 38313}
