chapter: central
name: {en: The crossover at Rákosliget, hu: A rákosligeti forgalmi kitérő}
line: 80
start: 2026-03-02 07:00
minutes: 40
rules: [PER-1, COM-3, ILK-10]
briefing:
  en: >-
    You are at Pécel, and work the crossover at Rákosliget from there. 3014 comes from Rákos at 07:12, and you send
    3015 the other way at 07:14.
  hu: >-
    Ön Pécelen van szolgálatban, és onnan kezeli a rákosligeti forgalmi kitérőt. A 3014-es 7:12-kor indul Rákosról,
    a 3015-öst Ön indítja az ellenkező irányba 7:14-kor.
trains:
  - {train: 3014, from: Rákos, departure: "07:12", to: Pécel, arrival: "07:22", kind: passenger, stock: flirt, length_m: 150,
     stops: [{place: Rákosliget, arrival: "07:17", departure: "07:17:30"}]}
  - {train: 3015, from: Pécel, departure: "07:14", to: Rákos, arrival: "07:24", kind: passenger, stock: flirt, length_m: 150,
     stops: [{place: Rákosliget, arrival: "07:19", departure: "07:19:30"}]}
goals:
  - en: 3014 arrives at Pécel.
    hu: A 3014-es megérkezik Pécelre.
    when: {event: arrival-reported, train: 3014, place: Pécel}
  - en: 3015 arrives at Rákos.
    hu: A 3015-ös megérkezik Rákosra.
    when: {event: arrival-reported, train: 3015, place: Rákos}
hints:
  - en: One permission covers the whole way between Rákos and Pécel, but the crossover's signals still need a route.
    hu: Egy engedély a teljes Rákos–Pécel szakaszra szól, de a kitérő jelzőihez így is vágányutat kell állítani.
  - en: For straight running, a signal of the crossover can be set to work automatically. Click it.
    hu: Egyenes irányban a kitérő jelzői önműködő üzemre is kapcsolhatók. Kattintson a jelzőre.
