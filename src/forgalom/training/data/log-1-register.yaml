title: A correction is a new line, and the old one stays
rules: [LOG-1]
line: 155
start: 2026-03-02 08:00
steps:
  - {do: write-note, place: Galambos, text: The lamp on platform 2 is out.}
  - {do: correct-entry, entry: 1, text: The lamp on platform 1 is out.}
  - written: The lamp on platform 2 is out. (corrected by entry 2)
  - written: "Correction of entry 1: The lamp on platform 1 is out."
  - {do: correct-entry, entry: 99, text: Nothing., error: no entry 99}
