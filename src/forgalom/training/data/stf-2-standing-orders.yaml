title: Standing orders are read on coming on duty, and inspections fall due
line: 155
edition: "2015"
start: 2026-03-02 08:00
steps:
  - {do: take-post, post: controller, name: Controller Alfa}
  # One that comes during a shift only prompts.
  - {do: issue-standing-order, text: Switch the point heating on below 3 °C.}
  - prompt: STF-2
  - {do: set-route, place: Galambos, signal: A, track: II}
  - {do: acknowledge-standing-order, order: 1}
  - no_prompt: STF-2
  - {do: hand-over, post: controller, name: Controller Bravo}
  - {do: accept-handover, post: controller, name: Controller Bravo}
  - {do: set-route, place: Harkakötöny, signal: A, track: III, refused: STF-2}
  - {do: acknowledge-standing-order, order: 1}
  - {do: set-route, place: Harkakötöny, signal: A, track: III}
  - {do: signal-stop, place: Harkakötöny, signal: A}
  - {do: plan-inspection, place: Tajó, every_days: 7}
  - wait: 604700
  - no_prompt: STF-2
  - wait: 200
  - prompt: STF-2
  - {do: record-inspection, place: Tajó, name: Inspector Kilo, findings: The timetable poster is torn.}
  - {do: plan-inspection, place: Tajó, every_days: 0}
  - no_prompt: STF-2
  - {written: The timetable poster is torn., book: inspections}
  # This edition has each station inspected every fortnight.
  - wait: 604800
  - prompt: STF-2
