title: An order to clamp points is withdrawn when they are repaired first
rules: [DEG-5]
line: 155
start: 2026-03-02 08:00
steps:
  - {do: fail, what: points, name: 1, place: Galambos}
  - {do: call-out, place: Galambos}
  - wait: 1800
  - {do: report-on-site, place: Galambos}
  - offered: "Order: Examine points 1, and clamp straight"
  - {do: instruct, place: Galambos, job: clamp-points, points: 1, to: diverging}
  - not_offered: clamp straight
  - {do: repair, what: points, name: 1, place: Galambos}
  - {do: withdraw-instruction, place: Galambos}
  - not_offered: and clamp
  - {do: stand-down, place: Galambos}
