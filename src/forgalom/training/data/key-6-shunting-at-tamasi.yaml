title: Shunting at Tamási, through its key sequence and back
line: 48
start: 2026-03-02 08:00
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, to: Tamási, length_m: 150, crew: shunting-leader, shunts: [Tamási]}
  - {train: 28513, from: Tamási, to: Keszőhidegkút-Gyönk, length_m: 150, crew: shunting-leader, after: 28512}
steps:
  - {do: check-in, train: 28512, driver: Driver Alfa, phone: "+36 00 000 8512"}
  - {do: issue-order, train: 28512, keys: [Tamási], chocks: 1}
  - {do: read-back, train: 28512}
  - {do: dispatch, train: 28512, from: Keszőhidegkút-Gyönk}
  - {do: report-departure, train: 28512, from: Keszőhidegkút-Gyönk}
  - wait: 1500
  - {do: report-arrival, train: 28512, at: Tamási}
  - {do: work-key-lock, train: 28512, lock: master-key, to: open, refused: SHU-1}
  - {do: request-work, train: 28512, work: shunt, leader: Leader Mike}
  - {do: work-key-lock, train: 28512, lock: points, to: open, refused: KEY-6}
  - {do: work-key-lock, train: 28512, lock: master-key, to: open}
  - {do: work-key-lock, train: 28512, lock: key-frame, to: open, refused: KEY-6}
  - {do: work-key-lock, train: 28512, lock: A, to: open}
  - {do: work-key-lock, train: 28512, lock: key-frame, to: open}
  - {do: leave-vehicles, train: 28512, track: I, refused: KEY-6}
  - {do: work-key-lock, train: 28512, lock: points, to: open}
  - {do: leave-vehicles, train: 28512, track: III, refused: SHU-3}
  - {do: leave-vehicles, train: 28512, track: I, chocks: 2, refused: SHU-4}
  - {do: leave-vehicles, train: 28512, track: I, chocks: 1}
  - {do: work-key-lock, train: 28512, lock: master-key, to: normal, refused: KEY-6}
  - {do: work-key-lock, train: 28512, lock: points, to: normal}
  - {do: work-key-lock, train: 28512, lock: key-frame, to: normal}
  - {do: work-key-lock, train: 28512, lock: A, to: normal}
  - {do: work-key-lock, train: 28512, lock: master-key, to: normal}
  - {do: end-shunting, train: 28512}
  - {do: request-permission, train: 28513, from: Tamási, to: Keszőhidegkút-Gyönk}
  - written: Az I. sz. vágányra beállított kocsik megfutamodás ellen biztosítva vannak
  - {do: grant-permission, train: 28513}
  - {do: issue-order, train: 28513}
  - {do: read-back, train: 28513}
  - {do: dispatch, train: 28513, from: Tamási}
  - {do: report-departure, train: 28513, from: Tamási}
  - wait: 1500
  - {do: report-arrival, train: 28513, at: Keszőhidegkút-Gyönk}
  - hazard: false
