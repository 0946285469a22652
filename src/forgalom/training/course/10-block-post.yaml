chapter: telephone
name: {en: Keeping a block post, hu: Vonatjelentőőri szolgálat}
line: 35
post: Somogymeggyes
start: 2026-03-02 14:38
minutes: 50
rules: [PER-6, PER-8]
briefing:
  en: >-
    You keep the block post at Somogymeggyes. No permission is given on the line without your consent, and the stations
    know where a train is only from your reports. 38315 leaves Tab at 14:50.
  hu: >-
    Ön a somogymeggyesi vonatjelentőőr. A vonalon az Ön hozzájárulása nélkül nem adható engedély, és az állomások csak az
    Ön jelentéseiből tudják, hol jár a vonat. A 38315-ös 14:50-kor indul Tabról.
trains:
  - {train: 38315, from: Tab, departure: "14:50", to: Mernye, kind: passenger, length_m: 28,
     stops: [{place: Somogymeggyes, arrival: "15:11", departure: "15:12"}]}
goals:
  - en: 38315 gets its permission.
    hu: A 38315-ös megkapja az engedélyt.
    when: {event: permission-granted, train: 38315}
  - en: Report it when it has passed you, complete.
    hu: Adjon róla visszajelentést, amikor teljes egészében elhaladt.
    when: {event: arrival-reported, train: 38315, place: Somogymeggyes, complete: true}
hints:
  - en: Mernye will not answer Tab until you have consented.
    hu: Mernye addig nem válaszol Tabnak, amíg Ön hozzá nem járult.
  - en: The list tells you when the train is at your post. Do not report it by the timetable.
    hu: A lista jelzi, amikor a vonat odaért Önhöz. Ne a menetrend alapján jelentse.
