title: A train is told of a crossing that failed before it started
line: '35'
start: 2026-12-21 23:30
trains:
  - {train: '7901', from: Tab, to: Mernye, kind: passenger, stock: bzmot, length_m: 28, crew: conductor, departure: 23:45}
  - {train: '5708', from: Mernye, to: Tab, kind: freight, stock: m47, length_m: 40, crew: shunting-leader, departure: 23:34}
steps:
  - automatic: 5005
  - {try: fail, what: crossing, name: Kapoly/AS629}
  - automatic: 1832
  - {finish: 24, excused: true}
