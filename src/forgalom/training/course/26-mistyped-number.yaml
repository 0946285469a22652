chapter: accidents
name: {en: A mistyped train number, hu: Az elírt vonatszám}
line: 155
start: 2026-03-02 19:10
minutes: 70
rules: [DEG-7, DEG-1]
briefing:
  en: >-
    Two trains are on their way from Jászszentlászló to Galambos, 7820 behind freight 78202. The entry signal there is dark.
    Your predecessor has just entered
    a driver's call, and now the last block before Galambos shows occupied with no train number in it.
  hu: >-
    Két vonat halad Jászszentlászlóról Galambos felé: a 78202-es tehervonat, mögötte a 7820-as. Az ottani bejárati jelző sötét.
    Az elődje az imént jegyezte be
    egy mozdonyvezető hívását, azóta a Galambos előtti utolsó térköz vonatszám nélkül foglaltat mutat.
trains:
  - {train: 78202, from: Jászszentlászló, to: Galambos, length_m: 200, standing: {place: Jászszentlászló, track: II}}
  - {train: 7820, from: Jászszentlászló, to: Galambos, kind: passenger, stock: flirt, length_m: 75, standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: fail, what: dark-signal, place: Galambos, name: A}
  - {do: acknowledge-alarm, alarm: 1}
  - {do: report-fault, fault: 1}
  - {do: check-in, train: 78202, driver: Vezető Alfa, phone: "+36 00 000 8202"}
  - {do: check-in, train: 7820, driver: Vezető Bravo, phone: "+36 00 000 7820"}
  - {do: set-route, place: Jászszentlászló, signal: V2, train: 78202}
  - {do: dispatch, train: 78202, from: Jászszentlászló}
  - wait: 300
  - {do: set-route, place: Jászszentlászló, signal: V3, train: 7820}
  - {do: dispatch, train: 7820, from: Jászszentlászló}
  - wait: 360
  - {do: report-waiting, train: 78202, signal: 120}
timeline:
  - {time: "19:21", voice: crew 78202, silent: true}
  - {time: "19:27", voice: crew 78202, silent: false}
goals:
  - en: 78202 arrives at Galambos.
    hu: A 78202-es megérkezik Galambosra.
    when: {event: arrival-reported, train: 78202, place: Galambos}
  - en: 7820 arrives at Galambos.
    hu: A 7820-as megérkezik Galambosra.
    when: {event: arrival-reported, train: 7820, place: Galambos}
hints:
  - en: Count your trains. Two cannot stand at the same block signal.
    hu: Számolja meg a vonatait. Ugyanannál a térközjelzőnél nem állhat kettő.
  - en: Treat the occupation as a train. The driver of 78202 will ring in a few minutes, and say where it really stands.
    hu: Tekintse a foglaltságot vonatnak. A 78202-es vezetője néhány perc múlva telefonál, és megmondja, hol áll valójában.
