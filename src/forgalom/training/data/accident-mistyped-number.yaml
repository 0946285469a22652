title: A mistyped train number makes a real train look like a false occupation
line: 155
start: 2026-03-02 19:10
trains:
  - {train: 78202, from: Jászszentlászló, to: Galambos, length_m: 200, standing: {place: Jászszentlászló, track: II}}
  - {train: 7820, from: Jászszentlászló, to: Galambos, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 78202, driver: Driver Alfa, phone: "+36 00 000 8202"}
  - {do: check-in, train: 7820, driver: Driver Bravo, phone: "+36 00 000 7820"}
  - {do: set-route, place: Jászszentlászló, signal: V2, train: 78202}
  - {do: dispatch, train: 78202, from: Jászszentlászló}
  - wait: 300
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7820}
  - {do: dispatch, train: 7820, from: Jászszentlászló}
  - wait: 360
  # It was the driver of 7820 who rang. The number of 78202 moves back, and leaves its block without one.
  - {do: report-waiting, train: 78202, signal: 120}
  - alarm: DEG-7
  - {do: report-waiting, train: 7820, signal: 120}
  - {do: confirm-clear, section: 155/line 118+90, reason: No train is shown there., mistake: DEG-7}
  - {do: let-proceed, train: 7820, breach: DEG-8}
  - wait: 240
  - hazard: true
