chapter: telephone
name: {en: The recorder has failed, hu: Elromlott a hangrögzítő}
line: 48
post: Keszőhidegkút-Gyönk
start: 2026-03-02 15:22
minutes: 50
rules: [PER-7, COM-4]
briefing:
  en: >-
    You are at Keszőhidegkút-Gyönk. 28515 has finished its work at Tamási, and will ask to come back at 15:35. The voice
    recorder has been unreliable all day.
  hu: >-
    Ön Keszőhidegkút-Gyönkön van szolgálatban. A 28515-ös végzett Tamásiban, és 15:35-re kér engedélyt a visszaútra. A
    hangrögzítő egész nap bizonytalanul működött.
trains:
  - {train: 28515, from: Tamási, departure: "15:35", to: Keszőhidegkút-Gyönk, length_m: 150, mass_t: 380, crew: shunting-leader,
     standing: {place: Tamási, track: II}}
timeline:
  - {time: "15:24", do: fail, what: recorder}
goals:
  - en: Give 28515 permission.
    hu: Adjon engedélyt a 28515-ösnek.
    when: {event: permission-granted, train: 28515}
  - en: Report it back, complete.
    hu: Jegyezze elő, hogy teljes egészében visszaérkezett.
    when: {event: arrival-reported, train: 28515, complete: true}
hints:
  - en: With no recording, something else must prove what was said.
    hu: Ha nincs hangfelvétel, másnak kell bizonyítania, mi hangzott el.
  - en: Name a witness when you give the permission.
    hu: Az engedély megadásakor nevezzen meg egy tanút.
