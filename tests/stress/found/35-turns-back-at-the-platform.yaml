title: A train that turns back before it is out of the station is in at once
line: '35'
start: 2026-03-02 08:00
trains:
  - {train: '5709', from: Tab, to: Mernye, kind: freight, stock: m47, length_m: 40, crew: shunting-leader, departure: 08:33}
steps:
  - {try: fail, what: stalled-train, name: '5709'}
  - automatic: 3148
  - {try: turn-back, train: '5709', number: '99000'}
  - {finish: 24, excused: true}
