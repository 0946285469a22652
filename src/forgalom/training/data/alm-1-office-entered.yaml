title: Whoever enters an office and says nothing is challenged, and then the police are called
line: 155
start: 2026-03-02 08:00
steps:
  - {do: report-office-entry, place: Galambos}
  - wait: 60
  - {do: report-visitor, place: Galambos, name: Fitter Alfa, reason: Changing a lamp.}
  - wait: 600
  - {do: report-office-left, place: Galambos}
  - no_prompt: ALM-1
  - {do: report-office-entry, place: Harkakötöny}
  - {do: report-office-left, place: Harkakötöny, refused: ALM-1}
  - wait: 120
  - alarm: ALM-1
  - {do: challenge-visitor, place: Harkakötöny}
  - wait: 59
  - no_prompt: ALM-2
  - wait: 1
  - prompt: ALM-2
  - {do: tell-of-incident, incident: 1, to: police}
  # On a burglar alarm this edition challenges at once.
  - {do: report-office-entry, place: Kiskunmajsa, burglar_alarm: true}
  - {do: challenge-visitor, place: Kiskunmajsa}
