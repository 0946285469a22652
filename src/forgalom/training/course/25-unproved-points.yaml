chapter: accidents
name: {en: Points that were never proved, hu: Az ellenőrizetlen váltó}
line: 155
start: 2026-03-02 20:28
minutes: 80
rules: [DEG-5, DEG-1, DEG-7]
briefing:
  en: >-
    Points 1 at Galambos lost their detection half an hour ago, and the attendant is on the way. 7811 is coming up to the
    entry signal. The freight on track III has no driver until tonight.
  hu: >-
    Galambos 1-es váltójának fél órája nincs végállás-ellenőrzése, a jelenlétes úton van. A 7811-es a bejárati jelzőhöz
    közeledik. A III. vágányon álló tehervonathoz csak éjjel érkezik mozdonyvezető.
trains:
  - {train: 45206, from: Galambos, departure: "23:30", to: Kiskunfélegyháza, length_m: 500, standing: {place: Galambos, track: III}}
  - {train: 7811, from: Kiskunfélegyháza, departure: "20:48", to: Galambos, arrival: "20:56", kind: passenger, stock: flirt, length_m: 75}
steps:
  - {do: fail, what: points, place: Galambos, name: 1}
  - {do: acknowledge-alarm, alarm: 1}
  - {do: report-fault, fault: 1}
  - {do: call-out, place: Galambos}
  - wait: 1200
  - {do: check-in, train: 7811, driver: Vezető Alfa, phone: "+36 00 000 7811"}
  - {do: request-permission, train: 7811, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7811}
  - {do: dispatch, train: 7811, from: Kiskunfélegyháza}
  - wait: 300
goals:
  - en: Have the points examined and clamped.
    hu: Vizsgáltassa meg és rögzíttesse a váltót.
    when: {event: points-clamped}
  - en: 7811 arrives at Galambos.
    hu: A 7811-es megérkezik Galambosra.
    when: {event: arrival-reported, train: 7811, place: Galambos}
hints:
  - en: Call-on proves nothing. The train goes wherever the points really lie, whichever track you chose.
    hu: A Hívójelzés semmit sem ellenőriz. A vonat arra megy, amerre a váltó valóban áll, akármelyik vágányt választotta is.
  - en: Have the attendant clamp them for track II, confirm who holds the key, and only then give call-on.
    hu: Rögzíttesse a váltót a jelenlétessel a II. vágány felé, győződjön meg róla, kinél van a kulcs, és csak ezután adjon Hívójelzést.
