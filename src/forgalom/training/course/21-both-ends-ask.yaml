chapter: accidents
name: {en: Both ends ask at once, hu: Mindkét állomás egyszerre kér engedélyt}
line: 35
post: Mernye
start: 2026-03-02 18:25
minutes: 25
rules: [PER-2, PER-1]
briefing:
  en: >-
    You are at Mernye. You asked Tab to accept 38318 in the very minute that Tab asked you to accept 38319. Both trains
    are due out at 18:30, and there is nowhere between for them to pass.
  hu: >-
    Ön Mernyén van szolgálatban. Ugyanabban a percben kért engedélyt Tabtól a 38318-asra, amelyben Tab Öntől a 38319-esre.
    Mindkét vonat 18:30-kor indulna, és útközben sehol sem térhetnek ki egymásnak.
trains:
  - {train: 38318, from: Mernye, departure: "18:30", to: Tab, kind: passenger, length_m: 28}
  - {train: 38319, from: Tab, departure: "18:30", to: Mernye, kind: passenger, length_m: 28}
steps:
  - {do: check-in, train: 38318, driver: Vezető Alfa, phone: "+36 00 000 8318"}
  - {do: check-in, train: 38319, driver: Vezető Bravo, phone: "+36 00 000 8319"}
  - {do: request-permission, train: 38318, from: Mernye, to: Tab}
  - wait: 5
  - {do: request-permission, train: 38319, from: Tab, to: Mernye}
  - {do: consent, train: 38318, place: Somogymeggyes}
  - {do: consent, train: 38319, place: Somogymeggyes}
  - {do: grant-permission, train: 38318}
goals:
  - en: 38318 leaves Mernye, with nothing coming the other way.
    hu: A 38318-as úgy indul el Mernyéről, hogy nem jön vele szemben vonat.
    when: {event: train-sighted, train: 38318, what: departure}
hints:
  - en: Before you answer, read the register. Has either train been accepted already?
    hu: Mielőtt válaszol, olvassa el a naplót. Kapott már engedélyt valamelyik vonat?
  - en: Tab has accepted yours. Refuse Tab's, in so many words.
    hu: Tab engedélyt adott az Ön vonatára. Tab kérését kifejezetten utasítsa el.
