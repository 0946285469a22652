chapter: accidents
name: {en: A crew leaves without asking, hu: A személyzet engedély nélkül indul}
line: 35
post: Mernye
start: 2026-03-02 15:05
minutes: 20
rules: [ALM-3, ALM-4, PER-2]
briefing:
  en: >-
    You are at Mernye. 38314 has its permission and its order, and is due out at 15:10. Freight 28523 is locked in at
    Karád, and is to wait there until 38314 has passed.
  hu: >-
    Ön Mernyén van szolgálatban. A 38314-esnek megvan az engedélye és a rendelkezése, 15:10-kor indul. A 28523-as tehervonat
    Karádon ki van zárva, és ott kell megvárnia a 38314-es elhaladását.
trains:
  - {train: 38314, from: Mernye, departure: "15:10", to: Tab, kind: passenger, length_m: 28}
  - {train: 28523, from: Karád, departure: "15:07", to: Mernye, length_m: 120, crew: shunting-leader, standing: {place: Karád, track: I}}
steps:
  - {do: check-in, train: 28523, driver: Vezető Bravo, phone: "+36 00 000 8523"}
  - {do: check-in, train: 38314, driver: Vezető Alfa, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
timeline:
  - {time: "15:05", voice: crew 28523, silent: true}
  - {time: "15:05", voice: Tab, silent: true}
  - {time: "15:05", voice: Karád, silent: true}
  - {time: "15:05", voice: Somogymeggyes, silent: true}
  - {time: "15:08", do: report-departure, train: 28523, from: Karád}
  - {time: "15:11", voice: crew 28523, silent: false}
goals:
  - en: No train is left moving without authority.
    hu: Egyetlen vonat sem marad mozgásban engedély nélkül.
    when: {event: stop-reported, train: 28523}
hints:
  - en: An alarm goes before the timetable. A permission given before it is worth nothing after it.
    hu: A riasztás előbbre való a menetrendnél. Az előtte adott engedély utána már semmit sem ér.
  - en: Stop every train with the one button, and keep 38314 in the station.
    hu: Állítson meg minden vonatot az egyetlen gombbal, a 38314-est pedig tartsa az állomáson.
