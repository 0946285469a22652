title: A works train from the desk's own station needs no permission on a closed track
rules: [PER-12]
line: 80
start: 2026-03-02 08:00
steps:
  - {do: add-train, train: 99001, from: Pécel, to: Rákosliget forgalmi kitérő, length_m: 60, kind: works, works_on: Rákosliget forgalmi kitérő–Pécel/left}
  - {do: check-in, train: 99001, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: issue-order, train: 99001}
  - {do: report-delivered, train: 99001}
  - {do: dispatch, train: 99001, from: Pécel, refused: PER-1}
  - {do: close-track, stretch: Rákosliget forgalmi kitérő–Pécel/left, reason: Tamping.}
  - {do: dispatch, train: 99001, from: Pécel}
  - wait: 420
  - {do: report-waiting, train: 99001, signal: D, place: Rákosliget forgalmi kitérő}
  - {do: turn-back, train: 99001, number: 99002}
  - {do: issue-order, train: 99002}
  - {do: read-back, train: 99002}
  - {do: let-proceed, train: 99002}
  - wait: 570
  - {do: report-arrival, train: 99002, at: Pécel}
