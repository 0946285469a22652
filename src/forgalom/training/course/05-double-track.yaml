chapter: central
name: {en: Where double track ends, hu: Ahol a két vágány véget ér}
line: 140
start: 2026-03-02 06:35
minutes: 55
rules: [BLK-5, STN-1, STN-2]
briefing:
  en: >-
    Line 140 is single from Kecskemét to Városföld and double beyond. Stopping trains 7022 and 7023 meet at Városföld
    at about 07:00.
  hu: >-
    A 140-es vonal Kecskeméttől Városföldig egyvágányú, onnan kétvágányú. A 7022-es és a 7023-as személyvonat 7 óra
    körül Városföldön találkozik.
trains:
  - {train: 7023, from: Kiskunfélegyháza, departure: "06:46", to: Kecskemét, arrival: "07:11", kind: passenger, stock: flirt, length_m: 75,
     stops: [{place: Kunszállás, arrival: "06:53", departure: "06:54"}, {place: Városföld, arrival: "06:58", departure: "07:02"}]}
  - {train: 7022, from: Kecskemét, departure: "06:52", to: Kiskunfélegyháza, arrival: "07:13", kind: passenger, stock: flirt, length_m: 75,
     stops: [{place: Városföld, arrival: "07:00", departure: "07:01"}, {place: Kunszállás, arrival: "07:05", departure: "07:06"}]}
goals:
  - en: 7023 arrives at Kecskemét.
    hu: A 7023-as megérkezik Kecskemétre.
    when: {event: arrival-reported, train: 7023, place: Kecskemét}
  - en: 7022 arrives at Kiskunfélegyháza.
    hu: A 7022-es megérkezik Kiskunfélegyházára.
    when: {event: arrival-reported, train: 7022, place: Kiskunfélegyháza}
hints:
  - en: Both trains stop for passengers, and track III at Városföld has no platform.
    hu: Mindkét vonat utasokért áll meg, Városföld III. vágánya mellett pedig nincs peron.
  - en: Both neighbours are colleagues, so each exit needs a permission. On double track, keep to the right.
    hu: Mindkét szomszéd állomáson kolléga dolgozik, ezért minden kijárathoz engedély kell. A kétvágányú pályán a jobb oldalon közlekedjen.
