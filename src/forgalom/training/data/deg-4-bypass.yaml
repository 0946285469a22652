title: Points in a falsely occupied section are thrown once somebody has seen them clear
line: 155
start: 2026-03-02 08:00
steps:
  - {do: fail, what: false-occupation, name: 2, place: Galambos}
  - {do: move-points, place: Galambos, points: 2, to: diverging, refused: ILK-3}
  - {do: bypass-points, place: Galambos, points: 2, to: diverging, reason: False occupation., refused: DEG-4}
  - {do: call-out, place: Galambos}
  - wait: 1800
  - {do: report-on-site, place: Galambos}
  - {do: ask-look, place: Galambos, section: 2}
  - {do: report-look, place: Galambos, section: 2}
  - {do: bypass-points, place: Galambos, points: 2, to: diverging, reason: False occupation.}
  - wait: 10
  - points: {place: Galambos, name: 2, lie: diverging}
