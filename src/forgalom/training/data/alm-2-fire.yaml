title: A fire keeps trains away, is told in order, and ends with a written report
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Galambos, to: Kiskunhalas, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: report-incident, kind: fire, place: Galambos, towards: Jászszentlászló, text: The embankment is burning., obstructs: true}
  - {do: set-route, place: Galambos, signal: K3, train: 7801, refused: ALM-2}
  # The stations at its ends are still open.
  - {do: set-route, place: Galambos, signal: B, track: II}
  - {do: tell-of-incident, incident: 1, to: line-controller, refused: ALM-2}
  - {do: tell-of-incident, incident: 1, to: fire-brigade}
  - {do: tell-of-incident, incident: 1, to: line-controller, reached: false}
  - {do: tell-of-incident, incident: 1, to: operations}
  - wait: 1200
  - {do: resume-traffic, incident: 1, reason: The fire brigade's leader.}
  - {do: set-route, place: Galambos, signal: K3, train: 7801}
  - {do: write-incident-report, incident: 1, text: Dry grass caught fire. Nothing was damaged.}
  - {do: close-incident, incident: 1, refused: ALM-2}
  - {do: tell-of-incident, incident: 1, to: line-controller}
  - {do: close-incident, incident: 1}
  - no_prompt: ALM-2
  - {written: "Written report: Dry grass caught fire.", book: events}
