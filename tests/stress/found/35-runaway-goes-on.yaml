title: A crew that left unasked meets no open crossing when it is let go on
line: '35'
start: 2026-03-02 08:00
trains:
  - {train: '7700', from: Mernye, to: Tab, kind: passenger, stock: bzmot, length_m: 28, crew: conductor, departure: 08:19}
  - {train: '1905', from: Tab, to: Mernye, kind: passenger, stock: bzmot, length_m: 28, crew: conductor, departure: 08:19}
steps:
  - automatic: 798
  - {try: fail, what: leaves-unasked, name: '1905'}
  - automatic: 907
  - {try: move-limit, train: '7700', to: Mernye}
  - {finish: 24, excused: true}
