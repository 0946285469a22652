title: "A track unused for twelve hours is checked by eye, or entered on call-on"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Galambos, length_m: 75, kind: passenger}
  - {train: 7802, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Jászszentlászló, track: III}}
steps:
  - wait: 43300
  - {do: set-route, place: Jászszentlászló, signal: B, track: II, refused: STN-3}
  - {do: ask-look, place: Jászszentlászló, section: II}
  - {do: report-look, place: Jászszentlászló, section: II}
  - {do: set-route, place: Jászszentlászló, signal: B, track: II}
  # At Galambos there is nobody to look.
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 390
  - {do: report-waiting, train: 7801, signal: B, place: Galambos}
  - {do: set-route, place: Galambos, signal: B, track: II, refused: STN-3}
  - {do: call-on, place: Galambos, signal: B, track: II, train: 7801, reason: The track is unchecked., refused: STN-3}
  - {do: issue-order, train: 7801, place: Galambos, signal: B, track: II}
  - {do: read-back, train: 7801}
  - {do: call-on, place: Galambos, signal: B, track: II, train: 7801, reason: The track is unchecked.}
