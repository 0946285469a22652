title: In 2015 a burglar is not challenged, and the police are called after two minutes
line: 155
edition: "2015"
start: 2026-03-02 02:00
steps:
  - {do: report-office-entry, place: Galambos, burglar_alarm: true}
  - alarm: ALM-1
  - {do: challenge-visitor, place: Galambos, refused: ALM-1}
  - wait: 119
  - no_prompt: ALM-2
  - wait: 1
  - {do: tell-of-incident, incident: 1, to: police}
  - {do: tell-of-incident, incident: 1, to: security, refused: ALM-2}
  - {do: tell-of-incident, incident: 1, to: signalling}
  - {do: tell-of-incident, incident: 1, to: security}
  - {written: Burglar alarm at Galambos, book: faults}
  # A break-in calls for an inspection out of turn.
  - no_prompt: STF-2
  - {do: write-incident-report, incident: 1, text: The door was forced.}
  - prompt: STF-2
