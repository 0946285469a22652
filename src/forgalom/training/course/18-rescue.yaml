chapter: failures
name: {en: A train fails on the open line, hu: Vonat akad el a nyílt vonalon}
line: 155
start: 2026-03-02 14:25
minutes: 110
rules: [PER-12, DEG-1, ORD-5]
briefing:
  en: Freight 45204 leaves Jászszentlászló for Galambos at 14:30. Its driver has been complaining about the locomotive.
  hu: A 45204-es tehervonat 14:30-kor indul Jászszentlászlóról Galambosra. A vezetője panaszkodott a mozdonyra.
trains:
  - {train: 45204, from: Jászszentlászló, departure: "14:30", to: Galambos, length_m: 300, crew: shunting-leader,
     standing: {place: Jászszentlászló, track: III}}
steps:
  - {do: check-in, train: 45204, driver: Vezető Alfa, phone: "+36 00 000 5204"}
  - {do: fail, what: stalled-train, name: 45204}
goals:
  - en: Close the track that is blocked.
    hu: Zárja le az elfoglalt vágányt.
    when: {event: closure-changed}
  - en: Have 45204 fetched in to Galambos.
    hu: Vontattassa be a 45204-est Galambosra.
    when: {event: arrival-reported, train: 45204, place: Galambos}
hints:
  - en: Close the track first. Then nothing but the rescue engine can be sent into it.
    hu: Először zárja le a vágányt. Így a segélymozdonyon kívül semmit sem lehet odaküldeni.
  - en: The rescue engine goes in on call-on, with an order that says what it will find. Once coupled, the train waits for your word.
    hu: A segélymozdony Hívójelzésre indul, és rendelkezést kap arról, mi vár rá. Az összekapcsolás után a vonat az Ön engedélyére vár.
