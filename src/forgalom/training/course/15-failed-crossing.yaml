chapter: failures
name: {en: A level crossing fails, hu: Meghibásodik egy útátjáró}
line: 155
start: 2026-03-02 12:28
minutes: 45
rules: [LVX-2, ORD-2, ORD-5]
briefing:
  en: 7806 stands at Jászszentlászló, and leaves for Galambos at 12:40. There is a level crossing on its way.
  hu: A 7806-os Jászszentlászlón áll, 12:40-kor indul Galambosra. Útközben egy útátjárón halad át.
trains:
  - {train: 7806, from: Jászszentlászló, departure: "12:40", to: Galambos, arrival: "12:46", kind: passenger, stock: flirt, length_m: 75,
     standing: {place: Jászszentlászló, track: III}}
timeline:
  - {time: "12:34", do: fail, what: crossing, name: AS153}
goals:
  - en: Report the fault to the signalling dispatcher.
    hu: Jelentse a hibát a biztosítóberendezési diszpécsernek.
    when: {event: failure-reported, to: signalling}
  - en: The driver of 7806 reads back an order.
    hu: A 7806-os vezetője visszaolvassa a rendelkezést.
    when: {event: order-read-back, train: 7806, correct: true}
  - en: 7806 arrives at Galambos.
    hu: A 7806-os megérkezik Galambosra.
    when: {event: arrival-reported, train: 7806, place: Galambos}
hints:
  - en: No signal proves this crossing, so the exit signal would clear as usual. The driver knows nothing unless you say it.
    hu: Ezt az útátjárót egyetlen jelző sem ellenőrzi, a kijárati jelző szabadra állna. A mozdonyvezető csak Öntől értesülhet a hibáról.
  - en: Dictate the order while the train stands, and let it go only after the read-back.
    hu: A rendelkezést álló vonatnak mondja tollba, és csak a visszaolvasás után engedje el a vonatot.
