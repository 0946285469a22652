title: A delay is announced from five minutes, repeated above thirty, and told to the driver
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Kiskunmajsa, to: Kiskunfélegyháza, length_m: 75, kind: passenger, departure: "08:01", standing: {place: Kiskunmajsa, track: II}}
steps:
  - {do: explain-delay, train: 7802, refused: PAX-2}
  - wait: 350
  - no_prompt: PAX-2
  - wait: 15
  - prompt: PAX-2
  - {do: explain-delay, train: 7802, cause: connection}
  - no_prompt: PAX-2
  - written: 7802 is 5 min late, because of waiting for a connection. Its driver and the line controller have been told.
  - {do: switch-announcements, place: Kiskunmajsa}
  - prompt: PAX-2
  - {do: make-announcement, train: 7802, place: Kiskunmajsa, kind: delay}
  - no_prompt: PAX-2
  - wait: 1600
  - {do: explain-delay, train: 7802, cause: connection}
  - {do: make-announcement, train: 7802, place: Kiskunmajsa, kind: delay}
  - wait: 590
  - no_prompt: PAX-2
  - wait: 15
  - prompt: PAX-2
