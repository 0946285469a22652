title: A train whose vehicles never came is called off
line: '48'
start: 2026-03-02 08:00
trains:
  - {train: '3100', from: Keszőhidegkút-Gyönk, to: Tamási, kind: freight, stock: m47, length_m: 250, crew: shunting-leader, departure: 08:08}
  - {train: '3101', from: Tamási, to: Keszőhidegkút-Gyönk, kind: freight, stock: m47, length_m: 250, crew: shunting-leader, after: '3100', departure: 08:38}
  - {train: '3004', from: Keszőhidegkút-Gyönk, to: Tamási, kind: freight, stock: m47, length_m: 250, crew: shunting-leader, departure: 08:11}
  - {train: '3005', from: Tamási, to: Keszőhidegkút-Gyönk, kind: freight, stock: m47, length_m: 250, crew: shunting-leader, after: '3004', departure: 08:41}
steps:
  - {try: close-track, stretch: Keszőhidegkút-Gyönk–Tamási/line, reason: Papa}
  - automatic: 1049
  - {try: cancel-train, train: '3004'}
  - {try: open-track, stretch: Keszőhidegkút-Gyönk–Tamási/line}
  - {finish: 24, excused: true}
