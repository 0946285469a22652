chapter: central
name: {en: Sending a train to the neighbour, hu: Indítás a szomszéd állomásra}
line: 155
start: 2026-03-02 08:36
minutes: 35
rules: [COM-1, PER-1]
briefing:
  en: >-
    7802 stands on track III at Galambos and leaves at 08:47. The next station, Kiskunfélegyháza, is a colleague's, so
    this time it is you who must ask.
  hu: >-
    A 7802-es Galambos III. vágányán áll, 8:47-kor indul. A következő állomáson, Kiskunfélegyházán kolléga teljesít
    szolgálatot, ezért most Önnek kell engedélyt kérnie.
trains:
  - {train: 7802, from: Galambos, departure: "08:47", to: Kiskunfélegyháza, arrival: "08:55", kind: passenger, stock: flirt, length_m: 75,
     standing: {place: Galambos, track: III}}
goals:
  - en: Get permission for 7802.
    hu: Szerezzen engedélyt a 7802-esnek.
    when: {event: permission-granted, train: 7802}
  - en: It arrives at Kiskunfélegyháza.
    hu: A vonat megérkezik Kiskunfélegyházára.
    when: {event: arrival-reported, train: 7802, place: Kiskunfélegyháza}
hints:
  - en: "The order is: check-in, permission, exit route."
    hu: "A sorrend: bejelentkezés, engedély, kijárati vágányút."
  - en: A train that begins its run in your station does not move on the signal alone. Start it as well.
    hu: Az Ön állomásáról kiinduló vonatnak nem elég a szabad jelző. Indítania is kell.
