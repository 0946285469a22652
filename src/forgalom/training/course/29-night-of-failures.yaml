chapter: finals
name: {en: A night of failures, hu: Hibák éjszakája}
line: 155
start: 2026-03-02 23:20
minutes: 130
rules: [LVX-2, DEG-1, DEG-8, STN-1]
briefing:
  en: >-
    The last two passenger trains meet at Galambos before midnight, and a freight follows from Kiskunfélegyháza at 00:05.
    A storm is coming, and the repair staff are hours away.
  hu: >-
    Az utolsó két személyvonat éjfél előtt Galamboson találkozik, 0:05-kor pedig tehervonat indul Kiskunfélegyházáról. Vihar
    közeleg, a hibaelhárítók órákra vannak.
trains:
  - {train: 7829, from: Kiskunfélegyháza, departure: "23:31", to: Jászszentlászló, arrival: "23:48", kind: passenger, stock: flirt, length_m: 75,
     stops: [{place: Galambos, arrival: "23:39", departure: "23:42"}]}
  - {train: 7828, from: Jászszentlászló, departure: "23:32", to: Kiskunfélegyháza, arrival: "23:50", kind: passenger, stock: flirt, length_m: 75,
     standing: {place: Jászszentlászló, track: III}, stops: [{place: Galambos, arrival: "23:38", departure: "23:42"}]}
  - {train: 45211, from: Kiskunfélegyháza, departure: "00:05", to: Jászszentlászló, arrival: "00:25", length_m: 500, mass_t: 1100, crew: shunting-leader}
timeline:
  - {time: "23:23", do: fail, what: crossing, name: AS153}
  - {time: "23:27", do: fail, what: stuck-signal, place: Galambos, name: B}
  - {time: "23:40", do: fail, what: recorder}
  - {when: {event: arrival-reported, train: 7829, place: Jászszentlászló}, wait: 120, do: fail, what: block, name: Jászszentlászló–Galambos}
goals:
  - en: 7828 arrives at Kiskunfélegyháza.
    hu: A 7828-as megérkezik Kiskunfélegyházára.
    when: {event: arrival-reported, train: 7828, place: Kiskunfélegyháza}
  - en: 7829 arrives at Jászszentlászló.
    hu: A 7829-es megérkezik Jászszentlászlóra.
    when: {event: arrival-reported, train: 7829, place: Jászszentlászló}
  - en: 45211 arrives at Jászszentlászló.
    hu: A 45211-es megérkezik Jászszentlászlóra.
    when: {event: arrival-reported, train: 45211, place: Jászszentlászló}
hints:
  - en: Take one failure at a time, and pause the clock to read. First warn the trains that are nearest to it.
    hu: Egyszerre egy hibával foglalkozzon, olvasáshoz állítsa meg az órát. Először a hibához legközelebbi vonatokat értesítse.
  - en: Every train that will pass the failed crossing needs its own order, also one that sets out an hour later.
    hu: A hibás útátjárón áthaladó minden vonatnak külön rendelkezés kell, annak is, amelyik egy órával később indul.
