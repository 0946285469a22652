chapter: telephone
name: {en: A following train, hu: Követő vonat}
line: 35
post: Mernye
start: 2026-03-02 12:45
minutes: 40
rules: [PER-4, PER-8]
briefing:
  en: >-
    You are at Mernye. 38314 left at 12:45 and has not yet been reported from Karád, the first block post. Freight 28522
    is due out behind it at 13:25.
  hu: >-
    Ön Mernyén van szolgálatban. A 38314-es 12:45-kor elindult, de Karádról, az első vonatjelentő helyről még nem jött róla
    visszajelentés. Utána a 28522-es tehervonat indulna 13:25-kor.
trains:
  - {train: 38314, from: Mernye, departure: "12:45", to: Tab, kind: passenger, length_m: 28}
  - {train: 28522, from: Mernye, departure: "13:25", to: Tab, length_m: 120, crew: shunting-leader}
steps:
  - {do: check-in, train: 38314, driver: Vezető Alfa, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Mernye}
  - {do: report-departure, train: 38314, from: Mernye}
  - wait: 1800
goals:
  - en: 28522 leaves Mernye, as soon as it may.
    hu: A 28522-es elindul Mernyéről, amint szabad.
    when: {event: train-sighted, train: 28522, what: departure}
hints:
  - en: The permission and the order can be ready beforehand. The start cannot.
    hu: Az engedély és a rendelkezés előre elintézhető. Az indítás nem.
  - en: However long ago the first train left, wait for Karád's report of it.
    hu: Akármilyen régen indult is az első vonat, várja meg róla Karád visszajelentését.
