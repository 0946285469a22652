chapter: telephone
name: {en: Out to Tamási and back, hu: Tamásiba és vissza}
line: 48
post: Keszőhidegkút-Gyönk
start: 2026-03-02 07:58
minutes: 100
rules: [PER-3, ORD-1, KEY-1, KEY-2]
briefing:
  en: >-
    You are at Keszőhidegkút-Gyönk. Freight 28512 leaves at 08:10 to shunt at Tamási, where nobody is on duty, and comes
    back as 28513. The line holds one movement at a time.
  hu: >-
    Ön Keszőhidegkút-Gyönkön van szolgálatban. A 28512-es tehervonat 8:10-kor indul a személyzet nélküli Tamásiba, ott
    tolat, majd 28513-asként tér vissza. A vonalon egyszerre csak egy menet tartózkodhat.
trains:
  - {train: 28512, from: Keszőhidegkút-Gyönk, departure: "08:10", to: Tamási, length_m: 180, mass_t: 420, crew: shunting-leader, shunts: [Tamási]}
  - {train: 28513, from: Tamási, departure: "08:50", to: Keszőhidegkút-Gyönk, length_m: 120, mass_t: 300, crew: shunting-leader, after: 28512}
goals:
  - en: 28512 arrives at Tamási.
    hu: A 28512-es megérkezik Tamásiba.
    when: {event: arrival-reported, train: 28512, place: Tamási}
  - en: Report 28513 back, complete.
    hu: Jegyezze elő, hogy a 28513-as teljes egészében visszaérkezett.
    when: {event: arrival-reported, train: 28513, complete: true}
hints:
  - en: The outward trip needs no permission, but it does need a written order and Tamási's keys.
    hu: Odafelé nem kell engedély, de Írásbeli rendelkezés és a tamási kulcsköteg igen.
  - en: For the return the shunting leader asks you, confirming that all is secured and locked.
    hu: A visszaútra a tolatásvezető kér Öntől engedélyt, és jelenti, hogy mindent rögzített és lezárt.
