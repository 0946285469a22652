chapter: central
name: {en: Your first train, hu: Az első vonat}
line: 155
start: 2026-03-02 07:58
minutes: 40
rules: [COM-1, PER-1, ILK-1]
briefing:
  en: >-
    You work every station of line 155. Passenger train 7801 leaves Kiskunfélegyháza at 08:11, calls at Galambos and
    ends at Jászszentlászló. Nothing else is running, and all the equipment works.
  hu: >-
    Ön kezeli a 155-ös vonal minden állomását. A 7801-es személyvonat 8:11-kor indul Kiskunfélegyházáról, Galamboson
    megáll, és Jászszentlászlóig közlekedik. Más vonat nincs, minden berendezés működik.
trains:
  - {train: 7801, from: Kiskunfélegyháza, departure: "08:11", to: Jászszentlászló, arrival: "08:26", kind: passenger, stock: flirt, length_m: 75,
     stops: [{place: Galambos, arrival: "08:19", departure: "08:20"}]}
goals:
  - en: Accept 7801 from Kiskunfélegyháza.
    hu: Adjon engedélyt Kiskunfélegyházának a 7801-esre.
    when: {event: permission-granted, train: 7801}
  - en: Bring it in at Galambos.
    hu: Fogadja a vonatot Galamboson.
    when: {event: arrival-reported, train: 7801, place: Galambos}
  - en: Bring it in at Jászszentlászló.
    hu: Fogadja a vonatot Jászszentlászlón.
    when: {event: arrival-reported, train: 7801, place: Jászszentlászló}
hints:
  - en: Press “Next” until the driver rings, and take the check-in. The request for permission comes after it.
    hu: Nyomja a „Tovább” gombot, amíg a mozdonyvezető nem telefonál, és vegye a bejelentkezést. Az engedélykérés ezután jön.
  - en: To set a route, click signal B at Galambos and then track III. For the exit, click K3 and then the open line.
    hu: A vágányút beállításához kattintson Galambos B jelzőjére, majd a III. vágányra. A kijárathoz a K3 jelzőre, majd a nyílt vonalra.
