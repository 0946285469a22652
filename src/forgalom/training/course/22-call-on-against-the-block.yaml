chapter: accidents
name: {en: The exit signal will not clear, hu: A kijárati jelző nem áll szabadra}
line: 155
start: 2026-03-02 06:38
minutes: 35
rules: [DEG-1, BLK-2, ALM-3]
briefing:
  en: >-
    7809 is ready at Galambos, due out for Jászszentlászló at 06:40. It usually meets 7808 there, but this morning 7808
    was early.
  hu: >-
    A 7809-es indulásra készen áll Galamboson, 6:40-kor indulna Jászszentlászlóra. Rendszerint ott találkozik a 7808-assal,
    de az ma reggel korábban jött.
trains:
  - {train: 7808, from: Jászszentlászló, to: Galambos, kind: passenger, stock: flirt, length_m: 75, standing: {place: Jászszentlászló, track: III}}
  - {train: 7809, from: Galambos, departure: "06:40", to: Jászszentlászló, arrival: "06:46", kind: passenger, stock: flirt, length_m: 75,
     standing: {place: Galambos, track: III}}
steps:
  - {do: check-in, train: 7808, driver: Vezető Alfa, phone: "+36 00 000 7808"}
  - {do: check-in, train: 7809, driver: Vezető Bravo, phone: "+36 00 000 7809"}
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7808}
  - {do: dispatch, train: 7808, from: Jászszentlászló}
  - wait: 110
goals:
  - en: 7809 arrives at Jászszentlászló.
    hu: A 7809-es megérkezik Jászszentlászlóra.
    when: {event: arrival-reported, train: 7809, place: Jászszentlászló}
hints:
  - en: A signal that will not clear is usually right. Look at the arrow of the block before you suspect a fault.
    hu: Ha egy jelző nem áll szabadra, többnyire igaza van. Mielőtt hibára gyanakszik, nézze meg a menetirány nyilát.
  - en: Let 7808 in first. If two trains ever do face each other, “Stop every train” is under “Duty”.
    hu: Előbb fogadja a 7808-ast. Ha egyszer mégis két vonat haladna egymással szemben, a „Szolgálat” menüből mindet megállíthatja.
