chapter: central
name: {en: A junction has its say, hu: Az elágazás hozzájárulása}
line: 155
start: 2026-03-02 10:00
minutes: 45
rules: [PER-6, PER-2, STN-5]
briefing:
  en: >-
    Freight 45202 comes from Kiskunhalas at 10:11 and ends at Harkakötöny, where 7805 waits to go the other way at
    10:26. Balotaszállás junction shares the first part of that stretch.
  hu: >-
    A 45202-es tehervonat 10:11-kor indul Kiskunhalasról Harkakötönyig, ahol a 7805-ös várja, hogy 10:26-kor az
    ellenkező irányba indulhasson. Az állomásköz elejét Balotaszállás elágazás vonatai is használják.
trains:
  - {train: 45202, from: Kiskunhalas, departure: "10:11", to: Harkakötöny, arrival: "10:23", length_m: 620, mass_t: 1300}
  - {train: 7805, from: Harkakötöny, departure: "10:26", to: Kiskunhalas, arrival: "10:34", kind: passenger, stock: flirt, length_m: 75,
     standing: {place: Harkakötöny, track: II}}
goals:
  - en: 45202 arrives at Harkakötöny.
    hu: A 45202-es megérkezik Harkakötönybe.
    when: {event: arrival-reported, train: 45202, place: Harkakötöny}
  - en: 7805 arrives at Kiskunhalas.
    hu: A 7805-ös megérkezik Kiskunhalasra.
    when: {event: arrival-reported, train: 7805, place: Kiskunhalas}
hints:
  - en: Give permission only after the junction has consented. The register shows when it has.
    hu: Csak az elágazás hozzájárulása után adjon engedélyt. A naplóban látja, ha megérkezett.
  - en: Click a track to see its usable length before you send 620 metres of train onto it.
    hu: Mielőtt 620 méteres vonatot fogad egy vágányra, kattintson rá, és nézze meg a használható hosszát.
