chapter: accidents
name: {en: An order that nobody reads back, hu: A vissza nem olvasott rendelkezés}
line: 35
post: Mernye
start: 2026-03-02 08:00
minutes: 45
rules: [PER-14, PER-2, ORD-2]
briefing:
  en: >-
    You are at Mernye. 38314 held a permission and an order to Tab, but was delayed, so 38315 is to come through from Tab
    first. The change has just been dictated to the crew of 38314, over a bad line.
  hu: >-
    Ön Mernyén van szolgálatban. A 38314-esnek már volt engedélye és rendelkezése Tabig, de késik, ezért előbb a 38315-ös
    jön át Tabról. A változást az imént mondták tollba a 38314-es személyzetének, rossz vonalon.
trains:
  - {train: 38314, from: Mernye, departure: "08:10", to: Tab, kind: passenger, length_m: 28}
  - {train: 38315, from: Tab, departure: "08:03", to: Mernye, kind: passenger, length_m: 28}
steps:
  - {do: check-in, train: 38314, driver: Vezető Alfa, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Mernye, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314, keys: [Kisbárapáti]}
  - {do: read-back, train: 38314}
  - {do: check-in, train: 38315, driver: Vezető Bravo, phone: "+36 00 000 8315"}
  - {do: request-permission, train: 38315, from: Tab, to: Mernye}
  - {do: consent, train: 38315, place: Somogymeggyes}
  - {do: move-limit, train: 38314, to: Mernye}
timeline:
  - {time: "08:00", voice: crew 38314, silent: true}
  - {time: "08:04", do: read-back, train: 38314, correct: false}
  - {time: "08:08", voice: crew 38314, silent: false}
  - {when: {event: mistake-made, rule: PER-2}, do: report-departure, train: 38314, from: Mernye}
goals:
  - en: 38315 leaves Tab.
    hu: A 38315-ös elindul Tabról.
    when: {event: train-sighted, train: 38315, what: departure}
  - en: The crew of 38314 has read the change back correctly.
    hu: A 38314-es személyzete hibátlanul visszaolvasta a változást.
    when: {event: order-read-back, train: 38314, correct: true}
  - en: 38315 is reported from Somogymeggyes.
    hu: Somogymeggyes visszajelenti a 38315-öst.
    when: {event: arrival-reported, train: 38315, place: Somogymeggyes}
hints:
  - en: Until a crew has read a change back, it still believes its old order.
    hu: Amíg a személyzet nem olvasta vissza a változást, a régi rendelkezését hiszi érvényesnek.
  - en: A wrong read-back is none. Let Tab wait until the register shows a correct one.
    hu: A hibás visszaolvasás nem számít. Tab várjon addig, amíg a naplóban meg nem jelenik a hibátlan.
