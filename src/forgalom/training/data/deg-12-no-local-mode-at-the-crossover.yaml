title: The crossover has no local mode
line: 80
start: 2026-03-02 08:00
steps:
  - {do: fail, what: remote-control, place: Rákosliget forgalmi kitérő}
  - {do: call-out, place: Rákosliget forgalmi kitérő}
  - wait: 1800
  - {do: report-on-site, place: Rákosliget forgalmi kitérő}
  - {do: instruct, place: Rákosliget forgalmi kitérő, job: take-local-mode, refused: DEG-12}
  - {do: instruct, place: Rákosliget forgalmi kitérő, job: clamp-points, points: 8, to: straight}
