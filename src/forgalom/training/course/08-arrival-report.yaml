chapter: telephone
name: {en: Accepting a train and reporting it in, hu: Vonatfogadás és visszajelentés}
line: 35
post: Tab
start: 2026-03-02 08:44
minutes: 45
rules: [PER-6, PER-8]
briefing:
  en: >-
    You are at Tab. 38312 had permission only as far as Kapoly, and stands there. Its crew is about to ask you for the
    rest of the way.
  hu: >-
    Ön Tabon van szolgálatban. A 38312-es csak Kapolyig kapott engedélyt, és ott áll. A személyzete hamarosan Öntől kér
    engedélyt a hátralévő útra.
trains:
  - {train: 38312, from: Kapoly, departure: "08:56", to: Tab, arrival: "09:06", kind: passenger, length_m: 28, standing: {place: Kapoly, track: I}}
goals:
  - en: Give 38312 permission.
    hu: Adjon engedélyt a 38312-esnek.
    when: {event: permission-granted, train: 38312}
  - en: Report it in at Tab, complete.
    hu: Adjon visszajelentést róla, ha teljes egészében megérkezett Tabra.
    when: {event: arrival-reported, train: 38312, place: Tab, complete: true}
hints:
  - en: When a crew asks, the controlling station behind it must consent first.
    hu: Ha a vonatszemélyzet kér engedélyt, előbb a mögöttes forgalomszabályozó állomásnak kell hozzájárulnia.
  - en: Report the arrival only when you have seen the whole train. That report alone frees the line.
    hu: Csak akkor adjon visszajelentést, ha az egész vonatot látta. A pályát egyedül ez teszi szabaddá.
