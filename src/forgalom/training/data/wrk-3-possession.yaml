title: "A possession needs the line controller's consent, and bars all but its own trains"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 200, standing: {place: Jászszentlászló, track: II}}
steps:
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: enter-possession, stretch: Jászszentlászló–Galambos, what: Tamping, leader: Ganger Oscar, until: "11:00", at: Kiskunfélegyháza}
  - {do: tell-neighbours, work: 1}
  - {do: allow-work, work: 1, refused: WRK-3}
  - {do: ask-line-controller, work: 1}
  - {do: consent-to-work, work: 1}
  - {do: allow-work, work: 1}
  - {do: set-route, train: 45002, place: Jászszentlászló, signal: V2, refused: WRK-3}
  - {do: open-track, stretch: Jászszentlászló–Galambos, refused: WRK-3}
  - {do: end-work, work: 1, at: Kiskunhalas, refused: WRK-3}
  - {do: end-work, work: 1, at: Kiskunfélegyháza}
  - {do: set-route, train: 45002, place: Jászszentlászló, signal: V2}
