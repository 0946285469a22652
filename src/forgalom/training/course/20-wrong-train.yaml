chapter: accidents
name: {en: One late train taken for another, hu: Két késő vonat összetévesztése}
line: 35
post: Tab
start: 2026-03-02 10:40
minutes: 60
rules: [PER-8, PER-2, LOG-1]
briefing:
  en: >-
    You are at Tab, and everything is late. 38317 should have left at 10:45, and waits for the line from Mernye to be
    clear. Its passengers keep asking when it will go.
  hu: >-
    Ön Tabon van szolgálatban, és minden késik. A 38317-esnek 10:45-kor kellett volna indulnia, de arra vár, hogy a Mernye
    felőli pálya szabaddá váljon. Az utasok egyre azt kérdezik, mikor indul.
trains:
  - {train: 38314, from: Somogymeggyes, to: Tab, kind: passenger, length_m: 28, standing: {place: Somogymeggyes, track: II}}
  - {train: 38316, from: Karád, to: Tab, kind: passenger, length_m: 28, standing: {place: Karád, track: II}}
  - {train: 38317, from: Tab, departure: "10:45", to: Mernye, kind: passenger, length_m: 28}
steps:
  - {do: check-in, train: 38314, driver: Vezető Alfa, phone: "+36 00 000 8314"}
  - {do: request-permission, train: 38314, from: Somogymeggyes, to: Tab}
  - {do: consent, train: 38314, place: Somogymeggyes}
  - {do: consent, train: 38314, place: Mernye}
  - {do: grant-permission, train: 38314}
  - {do: issue-order, train: 38314}
  - {do: read-back, train: 38314}
  - {do: dispatch, train: 38314, from: Somogymeggyes}
  - {do: report-departure, train: 38314, from: Somogymeggyes}
  - {do: check-in, train: 38316, driver: Vezető Bravo, phone: "+36 00 000 8316"}
  - {do: request-permission, train: 38316, from: Karád, to: Tab}
  - {do: consent, train: 38316, place: Somogymeggyes}
  - {do: consent, train: 38316, place: Mernye}
  - {do: grant-permission, train: 38316}
  - {do: issue-order, train: 38316}
  - {do: read-back, train: 38316}
  - {do: dispatch, train: 38316, from: Karád}
  - {do: report-departure, train: 38316, from: Karád}
  - wait: 720
  - {do: check-in, train: 38317, driver: Vezető Charlie, phone: "+36 00 000 8317"}
goals:
  - en: Report 38316 in at Tab.
    hu: Adjon visszajelentést a 38316-osról.
    when: {event: arrival-reported, train: 38316, place: Tab}
  - en: 38317 leaves Tab.
    hu: A 38317-es elindul Tabról.
    when: {event: train-sighted, train: 38317, what: departure}
hints:
  - en: Two railcars look alike. Read the number of the one that has come in.
    hu: Két motorkocsi egyforma. Olvassa le annak a számát, amelyik beérkezett.
  - en: The table under the diagram lists every train that still holds the line. 38317 goes when it is empty.
    hu: Az ábra alatti táblázatban minden vonat szerepel, amely még foglalja a pályát. A 38317-es akkor indulhat, ha a táblázat üres.
