title: A fault is signed off only once it has been reported and put right
line: 155
start: 2026-03-02 08:00
steps:
  - {do: fail, what: dark-signal, name: A, place: Galambos}
  - prompt: DEG-3
  - {do: sign-off, fault: 1, refused: LOG-3}
  - {do: repair, what: dark-signal, name: A, place: Galambos}
  - {do: sign-off, fault: 1, refused: LOG-3}
  - {do: report-fault, fault: 1, to: signalling, code: B-117}
  - {do: sign-off, fault: 1}
  - {written: "Fault code: B-117", book: faults}
  - no_prompt: DEG-3
