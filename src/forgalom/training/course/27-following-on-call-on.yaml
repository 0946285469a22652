chapter: accidents
name: {en: A second train into a failed block, hu: Második vonat a hibás térközbe}
line: 155
start: 2026-03-02 10:15
minutes: 65
rules: [DEG-8, DEG-1, ORD-5]
briefing:
  en: >-
    The block from Jászszentlászló to Galambos has failed. Freight 45208 has just gone into it on call-on, and 7812 is
    waiting behind, already late.
  hu: >-
    Jászszentlászló és Galambos között használhatatlan a térközbiztosító berendezés. A 45208-as tehervonat az imént indult el
    Hívójelzésre, mögötte a 7812-es vár, máris késésben.
trains:
  - {train: 45208, from: Jászszentlászló, to: Galambos, stock: m47, length_m: 400, mass_t: 1100, crew: shunting-leader, standing: {place: Jászszentlászló, track: II}}
  - {train: 7812, from: Jászszentlászló, departure: "10:15", to: Galambos, arrival: "10:21", kind: passenger, stock: flirt, length_m: 75,
     standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 45208, driver: Vezető Alfa, phone: "+36 00 000 5208"}
  - {do: check-in, train: 7812, driver: Vezető Bravo, phone: "+36 00 000 7812"}
  - {do: fail, what: block, name: Jászszentlászló–Galambos}
  - {do: acknowledge-alarm, alarm: 1}
  - {do: report-fault, fault: 1}
  - {do: change-to-intervals, stretch: Jászszentlászló–Galambos}
  - {do: issue-order, train: 45208, place: Jászszentlászló, signal: V2}
  - {do: read-back, train: 45208}
  - {do: call-on, place: Jászszentlászló, signal: V2, train: 45208, reason: Térközhiba}
  - {do: dispatch, train: 45208, from: Jászszentlászló}
  - wait: 240
goals:
  - en: 45208 arrives at Galambos.
    hu: A 45208-as megérkezik Galambosra.
    when: {event: arrival-reported, train: 45208, place: Galambos}
  - en: 7812 arrives at Galambos.
    hu: A 7812-es megérkezik Galambosra.
    when: {event: arrival-reported, train: 7812, place: Galambos}
hints:
  - en: Both drivers have been told to disregard the block signals, so nothing on the line would keep them apart.
    hu: A mozdonyvezetők rendelkezése szerint a térközjelzőket figyelmen kívül kell hagyni, így a pályán semmi sem tartaná távol őket egymástól.
  - en: Give 7812 its order now, but call-on only when 45208 is reported complete at Galambos.
    hu: A rendelkezést már most megadhatja a 7812-esnek, de Hívójelzést csak a 45208-as galambosi visszajelentése után.
