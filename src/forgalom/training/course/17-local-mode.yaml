chapter: failures
name: {en: Remote control is lost, hu: Megszakad a távvezérlés}
line: 140
start: 2026-03-02 13:00
minutes: 110
rules: [DEG-12, LOG-3]
briefing:
  en: 7027 leaves Kiskunfélegyháza at 13:40 and ends at Városföld. A thunderstorm is passing over the station.
  hu: A 7027-es 13:40-kor indul Kiskunfélegyházáról, és Városföldig közlekedik. Az állomás fölött zivatar vonul át.
trains:
  - {train: 7027, from: Kiskunfélegyháza, departure: "13:40", to: Városföld, arrival: "13:52", kind: passenger, stock: flirt, length_m: 75}
timeline:
  - {time: "13:02", do: fail, what: remote-control, place: Városföld}
goals:
  - en: Put Városföld into local mode.
    hu: Kapcsoltassa Városföldet helyi üzembe.
    when: {event: mode-changed, local: true}
  - en: 7027 arrives at Városföld.
    hu: A 7027-es megérkezik Városföldre.
    when: {event: arrival-reported, train: 7027, place: Városföld}
hints:
  - en: Call the attendant out at once. Getting there takes longer than anything else.
    hu: Azonnal rendelje ki a jelenlétest. Az odaút tart a legtovább.
  - en: In local mode your click on a signal becomes an order to the attendant, who sets the route.
    hu: Helyi üzemben a jelzőre kattintva a jelenlétesnek ad rendelkezést, a vágányutat ő állítja be.
