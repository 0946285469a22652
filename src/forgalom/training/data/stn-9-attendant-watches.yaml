title: The attendant walks round, is told of a train, and holds it back for a defect
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Galambos, to: Kiskunhalas, length_m: 75, kind: passenger, stops: [Jászszentlászló], standing: {place: Galambos, track: III}}
steps:
  - {do: call-out, place: Jászszentlászló}
  - wait: 1800
  - {do: report-on-site, place: Jászszentlászló}
  - prompt: STF-2
  - {do: record-inspection, place: Jászszentlászló, kind: walk}
  - no_prompt: STN-9
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: set-route, place: Galambos, signal: K3, train: 7801}
  - {do: set-route, place: Jászszentlászló, signal: B, track: III}
  - {do: dispatch, train: 7801, from: Galambos}
  - wait: 180
  - written: 7801 has left Galambos, and is expected at Jászszentlászló at 08:3
  - prompt: STN-9
  - wait: 400
  - {do: report-arrival, train: 7801, at: Jászszentlászló, complete: true}
  - {do: report-train-defect, train: 7801, place: Jászszentlászló, text: A brake is smoking.}
  - alarm: STN-9
  - {do: set-route, place: Jászszentlászló, signal: K3, train: 7801, refused: LOG-5}
  - {do: report-ready, train: 7801}
  - {do: set-route, place: Jászszentlászló, signal: K3, train: 7801}
