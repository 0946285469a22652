chapter: accidents
name: {en: A train lost in the handover, hu: A szolgálatátadásnál elfelejtett vonat}
line: 140
start: 2026-03-02 11:30
minutes: 50
rules: [LOG-4, DEG-1, PER-2]
briefing:
  en: >-
    You are taking over line 140 from a colleague who is in a hurry. 7029 stands at Városföld, already due out for
    Kecskemét. “Its signal won't clear, just talk it past,” your colleague says at the door.
  hu: >-
    A 140-es vonal szolgálatát egy siető kollégától veszi át. A 7029-es Városföldön áll, már indulnia kellene Kecskemétre.
    „Nem áll szabadra a jelzője, engedd el szóban” – szól vissza a kolléga az ajtóból.
trains:
  - {train: 44324, from: Kecskemét, to: Városföld, length_m: 500, mass_t: 1000}
  - {train: 7029, from: Városföld, departure: "11:30", to: Kecskemét, arrival: "11:39", kind: passenger, stock: flirt, length_m: 75,
     standing: {place: Városföld, track: II}}
steps:
  - {do: check-in, train: 44324, driver: Vezető Alfa, phone: "+36 00 000 4324"}
  - {do: check-in, train: 7029, driver: Vezető Bravo, phone: "+36 00 000 7029"}
  - {do: request-permission, train: 44324, from: Kecskemét, to: Városföld}
  - {do: grant-permission, train: 44324}
  - {do: dispatch, train: 44324, from: Kecskemét}
  - wait: 30
  - {do: report-departure, train: 44324, from: Kecskemét}
  - {do: hand-over, post: controller, name: Váltótárs Kilo}
goals:
  - en: Accept the handover.
    hu: Vegye át a szolgálatot.
    when: {event: handover-accepted}
  - en: 7029 arrives at Kecskemét.
    hu: A 7029-es megérkezik Kecskemétre.
    when: {event: arrival-reported, train: 7029, place: Kecskemét}
hints:
  - en: Read every line of the handover, above all its permissions.
    hu: Olvassa végig az átadási jegyzéket, különösen az engedélyeket.
  - en: Before any order to pass a signal at Stop, find out why it is at Stop. Freight 44324 has the single track.
    hu: Mielőtt Megállj! állású jelző mellett enged el vonatot, derítse ki, miért áll tilosban. Az egyvágányú pályán a 44324-es tehervonat jön.
