title: The platform lights must stay on for an hour after the last passenger train
line: 155
edition: "2015"
start: 2026-03-02 22:00
trains:
  - {train: 7802, from: Kiskunmajsa, to: Kiskunfélegyháza, length_m: 75, kind: passenger, departure: "22:10", stops: [Galambos], standing: {place: Kiskunmajsa, track: II}}
steps:
  # It runs through Jászszentlászló, so the lights there do not matter to it.
  - {do: set-lighting, place: Jászszentlászló, lit_from: "04:00", lit_until: "21:00"}
  - {do: set-lighting, place: Galambos, lit_from: "04:00", lit_until: "23:30"}
  - no_prompt: PAX-4
  - wait: 1500
  - prompt: PAX-4
  - {do: set-lighting, place: Galambos, lit_from: "04:00", lit_until: "00:15"}
  - no_prompt: PAX-4
