chapter: central
name: {en: A meet on single track, hu: Vonattalálkozás egyvágányú pályán}
line: 155
start: 2026-03-02 09:00
minutes: 45
rules: [STN-1, BLK-2, PER-2]
briefing:
  en: >-
    7803 from Kiskunfélegyháza and 7804 from Jászszentlászló meet at Galambos at 09:19. Nobody is at the station, and
    passengers cross the tracks to reach their train.
  hu: >-
    A Kiskunfélegyháza felől érkező 7803-as és a Jászszentlászlóról induló 7804-es 9:19-kor Galamboson találkozik. Az
    állomáson nincs személyzet, az utasok a vágányokon át közelítik meg a vonatot.
trains:
  - {train: 7803, from: Kiskunfélegyháza, departure: "09:11", to: Jászszentlászló, arrival: "09:28", kind: passenger, stock: flirt, length_m: 75,
     stops: [{place: Galambos, arrival: "09:19", departure: "09:22"}]}
  - {train: 7804, from: Jászszentlászló, departure: "09:12", to: Kiskunfélegyháza, arrival: "09:30", kind: passenger, stock: flirt, length_m: 75,
     standing: {place: Jászszentlászló, track: III}, stops: [{place: Galambos, arrival: "09:18", departure: "09:22"}]}
goals:
  - en: 7803 arrives at Jászszentlászló.
    hu: A 7803-as megérkezik Jászszentlászlóra.
    when: {event: arrival-reported, train: 7803, place: Jászszentlászló}
  - en: 7804 arrives at Kiskunfélegyháza.
    hu: A 7804-es megérkezik Kiskunfélegyházára.
    when: {event: arrival-reported, train: 7804, place: Kiskunfélegyháza}
hints:
  - en: The interlocking would let both trains in at once. The instruction does not.
    hu: A biztosítóberendezés egyszerre is beengedné a két vonatot. Az utasítás nem.
  - en: Clear the second entry signal only when the first driver has reported the train at a stand.
    hu: A második bejárati jelzőt csak akkor kezelje, amikor az első vonat vezetője jelentette a megállást.
