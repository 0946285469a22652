title: A defect goes to those who mend it, and stays in the fault book until it is put right
line: 35
start: 2026-03-02 08:00
steps:
  - {do: report-incident, kind: telephone, place: Kapoly, text: The line telephone does not ring.}
  - prompt: LOG-6
  - {do: close-incident, incident: 1, refused: LOG-6}
  - {do: tell-of-incident, incident: 1, to: telecom, code: T-114}
  - {written: "Reported to the telecommunications dispatcher. Fault code: T-114.", book: faults}
  - {do: hand-over, post: Mernye, name: Relief Bravo}
  - {written: The line telephone does not ring., book: handover}
  - {do: close-incident, incident: 1}
  - no_prompt: LOG-6
