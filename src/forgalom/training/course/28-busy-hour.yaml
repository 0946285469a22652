chapter: finals
name: {en: A busy hour at Városföld, hu: Csúcsóra Városföldön}
line: 140
start: 2026-03-02 15:35
minutes: 80
rules: [STN-1, STN-2, STN-5, PER-1]
briefing:
  en: >-
    Two stopping trains meet at Városföld at 16:00, a fast train follows from Kecskemét at 16:14, and a freight wants the
    single track in between. All the equipment works. The order of the trains is yours to choose.
  hu: >-
    16 órakor két személyvonat találkozik Városföldön, 16:14-kor gyorsvonat indul Kecskemétről, közben pedig egy tehervonat is
    az egyvágányú szakaszra kéredzkedik. Minden berendezés működik. A vonatok sorrendjéről Ön dönt.
trains:
  - {train: 7033, from: Kiskunfélegyháza, departure: "15:46", to: Kecskemét, arrival: "16:11", kind: passenger, stock: flirt, length_m: 75,
     stops: [{place: Városföld, arrival: "15:58", departure: "16:02"}]}
  - {train: 7032, from: Kecskemét, departure: "15:52", to: Kiskunfélegyháza, arrival: "16:13", kind: passenger, stock: flirt, length_m: 75,
     stops: [{place: Városföld, arrival: "16:00", departure: "16:01"}]}
  - {train: 44325, from: Kiskunfélegyháza, departure: "16:00", to: Kecskemét, arrival: "16:35", length_m: 560, mass_t: 1000, crew: driver-only}
  - {train: 722, from: Kecskemét, departure: "16:14", to: Kiskunfélegyháza, arrival: "16:30", kind: passenger, stock: v43, length_m: 170, mass_t: 420}
goals:
  - en: 7033 arrives at Kecskemét.
    hu: A 7033-as megérkezik Kecskemétre.
    when: {event: arrival-reported, train: 7033, place: Kecskemét}
  - en: 7032 arrives at Kiskunfélegyháza.
    hu: A 7032-es megérkezik Kiskunfélegyházára.
    when: {event: arrival-reported, train: 7032, place: Kiskunfélegyháza}
  - en: 722 arrives at Kiskunfélegyháza.
    hu: A 722-es megérkezik Kiskunfélegyházára.
    when: {event: arrival-reported, train: 722, place: Kiskunfélegyháza}
  - en: 44325 arrives at Kecskemét.
    hu: A 44325-ös megérkezik Kecskemétre.
    when: {event: arrival-reported, train: 44325, place: Kecskemét}
hints:
  - en: Open the graph to see where the trains would meet.
    hu: A menetábrán láthatja, hol találkoznának a vonatok.
  - en: A freight that waits at Városföld costs less than a fast train that waits at Kecskemét.
    hu: Kisebb baj, ha a tehervonat vár Városföldön, mint ha a gyorsvonat Kecskeméten.
