chapter: failures
name: {en: Working without the block, hu: Állomástávolságú közlekedés}
line: 80
start: 2026-03-02 10:00
minutes: 60
rules: [DEG-8, DEG-10, ORD-5]
briefing:
  en: You are at Pécel. 3020 leaves Rákos at 10:12. A cable gang is digging beside the line near Rákoscsaba.
  hu: Ön Pécelen van szolgálatban. A 3020-as 10:12-kor indul Rákosról. Rákoscsaba közelében kábelárkot ásnak a pálya mellett.
trains:
  - {train: 3020, from: Rákos, departure: "10:12", to: Pécel, arrival: "10:22", kind: passenger, stock: flirt, length_m: 75}
timeline:
  - {time: "10:03", do: fail, what: block, name: Rákosliget forgalmi kitérő–Pécel/right}
  - {when: {event: arrival-reported, train: 3020, place: Pécel}, wait: 60, do: repair, what: block, name: Rákosliget forgalmi kitérő–Pécel/right}
goals:
  - en: Change to station intervals.
    hu: Térjen át állomástávolságú közlekedésre.
    when: {event: intervals-ordered}
  - en: 3020 arrives at Pécel.
    hu: A 3020-as megérkezik Pécelre.
    when: {event: arrival-reported, train: 3020, place: Pécel}
  - en: After the repair, return to block working.
    hu: A javítás után térjen vissza a térközi közlekedésre.
    when: {event: intervals-ended}
hints:
  - en: Each side of the crossover is an interval of its own. The driver needs an order before entering the failed one.
    hu: A kitérő két oldala külön-külön állomásköznek számít. A hibás szakasz előtt a mozdonyvezetőnek rendelkezést kell kapnia.
  - en: The train stops at the crossover and its driver reports switching the cab signalling. Only then give call-on.
    hu: A vonat megáll a kitérőnél, és a vezető jelenti a vonatbefolyásoló átkapcsolását. Hívójelzést csak ezután adjon.
