chapter: failures
name: {en: A dark signal, hu: Sötét jelző}
line: 80
start: 2026-03-02 09:00
minutes: 50
rules: [DEG-3, LOG-3]
briefing:
  en: You are at Pécel. 3018 leaves Rákos at 09:12. Watch the signals of the crossover.
  hu: Ön Pécelen van szolgálatban. A 3018-as 9:12-kor indul Rákosról. Figyelje a forgalmi kitérő jelzőit.
trains:
  - {train: 3018, from: Rákos, departure: "09:12", to: Pécel, arrival: "09:22", kind: passenger, stock: flirt, length_m: 75}
timeline:
  - {time: "09:05", do: fail, what: dark-signal, place: Rákosliget forgalmi kitérő, name: B}
goals:
  - en: Report the fault to the signalling dispatcher.
    hu: Jelentse a hibát a biztosítóberendezési diszpécsernek.
    when: {event: failure-reported, to: signalling}
  - en: 3018 arrives at Pécel.
    hu: A 3018-as megérkezik Pécelre.
    when: {event: arrival-reported, train: 3018, place: Pécel}
hints:
  - en: A dark signal cannot show call-on either. Only your word gets the train past it.
    hu: A sötét jelzőn Hívójelzés sem jeleníthető meg. A vonat csak az Ön szóbeli engedélyével haladhat el mellette.
  - en: Lock the route with the signal at Stop, wait for the driver's call, and then talk the train past.
    hu: Zárja le a vágányutat Megállj! állású jelzővel, várja meg a mozdonyvezető hívását, azután adjon engedélyt az elhaladásra.
