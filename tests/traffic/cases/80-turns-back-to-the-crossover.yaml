title: "A train turns back towards one that waits beyond the crossover"
line: 80
mode: practice
start: 2026-03-02 08:00
trains:
  - {train: 100, from: Rákos, to: Pécel, length_m: 100, departure: "08:05"}
  - {train: 102, from: Rákos, to: Pécel, length_m: 100, departure: "08:08"}
  - {train: 201, from: Pécel, to: Rákos, length_m: 100, departure: "08:12"}
steps:
  - {automatic: 600}
  - {do: stop-trains}
  - {wait: 120}
  - {try: report-stopped, train: 100}
  - {try: report-stopped, train: 102}
  - {do: turn-back, train: 100, number: 101, reason: x}
  - {screen: true}
  - {finish: 4}
