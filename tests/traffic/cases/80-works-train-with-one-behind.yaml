title: "A works train comes back though a train holds permission behind it"
line: 80
mode: practice
start: 2026-03-02 08:00
trains:
  - {train: 102, from: Rákos, to: Pécel, length_m: 100, departure: "08:30"}
steps:
  - {do: add-train, train: 100, from: Rákos, to: Pécel, length_m: 30, kind: works, chainage: 170+00, departure: "08:10"}
  - {automatic: 3000}
  - {finish: 6}
