title: At the crossover a second person checks the clamping
line: 80
start: 2026-03-02 08:00
steps:
  - {do: fail, what: points, name: 8, place: Rákosliget forgalmi kitérő}
  - {do: call-out, place: Rákosliget forgalmi kitérő}
  - wait: 1800
  - {do: report-on-site, place: Rákosliget forgalmi kitérő}
  - {do: instruct, place: Rákosliget forgalmi kitérő, job: clamp-points, points: 8, to: straight}
  - wait: 300
  - {do: clamp-points, place: Rákosliget forgalmi kitérő, points: 8, to: straight, refused: DEG-5}
  - {do: clamp-points, place: Rákosliget forgalmi kitérő, points: 8, to: straight, witness: Technician Romeo}
