chapter: failures
name: {en: A signal will not clear, hu: A jelző nem állítható szabadra}
line: 155
start: 2026-03-02 11:00
minutes: 45
rules: [DEG-1, DEG-13, LOG-3]
briefing:
  en: 7807 leaves Kiskunfélegyháza at 11:11 for Galambos. The night shift has noted that an entry signal there was slow to clear.
  hu: A 7807-es 11:11-kor indul Kiskunfélegyházáról Galambosra. Az éjszakás szerint az egyik ottani bejárati jelző nehezen állt szabadra.
trains:
  - {train: 7807, from: Kiskunfélegyháza, departure: "11:11", to: Galambos, arrival: "11:19", kind: passenger, stock: flirt, length_m: 75}
timeline:
  - {time: "11:02", do: fail, what: stuck-signal, place: Galambos, name: B}
goals:
  - en: Report the fault to the signalling dispatcher.
    hu: Jelentse a hibát a biztosítóberendezési diszpécsernek.
    when: {event: failure-reported, to: signalling}
  - en: 7807 arrives at Galambos.
    hu: A 7807-es megérkezik Galambosra.
    when: {event: arrival-reported, train: 7807, place: Galambos}
hints:
  - en: A failure brings its own checklist into the list of things to do. Work down it.
    hu: Minden hibához ellenőrzőlista jelenik meg a teendők között. Haladjon végig rajta.
  - en: Once the driver reports standing at the signal, give call-on. It is counted, and needs a reason.
    hu: Amikor a mozdonyvezető jelenti, hogy a jelző előtt áll, vezéreljen ki Hívójelzést. Ez számlált kezelés, indokolni kell.
