title: Announcements fall due by the clock, and are asked for only when they are made by hand
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Kiskunmajsa, to: Kiskunfélegyháza, length_m: 75, kind: passenger, departure: "08:12", stops: [Galambos], standing: {place: Kiskunmajsa, track: II}}
steps:
  - {do: switch-announcements, manual: true}
  - wait: 110
  - no_prompt: PAX-1
  - {do: make-announcement, train: 7802, place: Kiskunmajsa, refused: PAX-1}
  # Ten minutes before it leaves.
  - wait: 15
  - prompt: PAX-1
  - {do: switch-announcements, manual: false}
  - no_prompt: PAX-1
  # While the equipment is out of order, that place is announced by hand.
  - {do: report-incident, kind: loudspeakers, place: Kiskunmajsa, text: It says nothing.}
  - prompt: PAX-1
  - {do: make-announcement, train: 7802, place: Kiskunmajsa, kind: departure}
  - no_prompt: PAX-1
  - written: 7802 is announced at Kiskunmajsa
