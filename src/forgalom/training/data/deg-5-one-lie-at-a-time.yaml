title: The checklist and each train's prompt want failed points clamped the same way
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Galambos, to: Kiskunfélegyháza, length_m: 200, standing: {place: Galambos, track: II}}
  - {train: 45004, from: Galambos, to: Kiskunfélegyháza, length_m: 200, standing: {place: Galambos, track: III}, departure: "09:40"}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 45004, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: fail, what: points, name: 1, place: Galambos}
  - {do: call-out, place: Galambos}
  - {do: request-permission, train: 45002, from: Galambos, to: Kiskunfélegyháza}
  - {do: grant-permission, train: 45002}
  - wait: 1800
  - {do: report-on-site, place: Galambos}
  # They lie straight, but the train that goes first stands on track II.
  - offered: "Order: Examine points 1, and clamp diverging"
  - not_offered: clamp straight
  - {do: instruct, place: Galambos, job: clamp-points, points: 1, to: diverging}
  - wait: 600
  - not_offered: clamp straight
  - wait: 1500
  - {do: clamp-points, place: Galambos, points: 1, to: diverging}
  - not_offered: clamp straight
  - offered: Dictate an order to 45002
  - {do: set-route, place: Galambos, signal: V3, train: 45004, refused: DEG-5}
  # Once they are repaired, nobody is asked to crank them back.
  - {do: repair, what: points, name: 1, place: Galambos}
  - offered: Take the clamp off points 1
  - not_offered: and clamp
