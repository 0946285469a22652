title: A possession of a siding leaves the running line free
line: '48'
start: 2026-03-02 08:00
trains:
  - {train: '2708', from: Keszőhidegkút-Gyönk, to: Tamási, kind: freight, stock: m47, length_m: 250, crew: shunting-leader, departure: 08:09}
  - {train: '2709', from: Tamási, to: Keszőhidegkút-Gyönk, kind: freight, stock: m47, length_m: 250, crew: shunting-leader, after: '2708', departure: 08:39}
steps:
  - {try: enter-possession, leader: Papa, until: 09:14, what: Papa, phone: +36 00 000 0000, place: Tamási, track: III, at: Keszőhidegkút-Gyönk, isolation: false}
  - {finish: 24, excused: true}
