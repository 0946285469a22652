chapter: telephone
name: {en: "Permission, order and keys", hu: "Engedély, rendelkezés, kulcsok"}
line: 35
post: Mernye
start: 2026-03-02 07:33
minutes: 30
rules: [PER-1, PER-6, ORD-1, KEY-1]
briefing:
  en: >-
    You are at Mernye. No signal guards the 49 km to Tab: only what you say and write keeps trains apart. Send 38312
    off at 07:45 with all that its crew needs.
  hu: >-
    Ön Mernyén van szolgálatban. A Tabig tartó 49 kilométeren nincs vonali biztosítóberendezés: a vonatokat csak az
    tartja távol egymástól, amit Ön kimond és leír. Indítsa el a 38312-est 7:45-kor mindazzal, amire a személyzetnek szüksége van.
trains:
  - {train: 38312, from: Mernye, departure: "07:45", to: Tab, arrival: "09:06", kind: passenger, length_m: 28}
goals:
  - en: Get Tab's permission for 38312.
    hu: Szerezzen engedélyt Tabtól a 38312-esnek.
    when: {event: permission-granted, train: 38312}
  - en: Its crew signs for the written order.
    hu: A személyzet átveszi az Írásbeli rendelkezést.
    when: {event: order-read-back, train: 38312, correct: true}
  - en: It leaves Mernye.
    hu: A vonat elindul Mernyéről.
    when: {event: train-sighted, train: 38312, what: departure}
hints:
  - en: Take the check-in, then ask Tab. Somogymeggyes must consent before Tab answers.
    hu: Vegye a bejelentkezést, majd kérjen engedélyt Tabtól. Tab csak Somogymeggyes hozzájárulása után válaszol.
  - en: The crew works the barrier at Kisbárapáti itself, so that bundle of keys goes with the order.
    hu: A kisbárapáti sorompót a vonatszemélyzet kezeli, ezért az ottani kulcsköteget a rendelkezéssel együtt kell átadni.
