# Line 80 between Rákos and Pécel: double track, with two crossovers that Pécel works.
format: 1
id: 80
name: Rákos–Pécel
instructions: [R]
working: central
controller: Pécel állomás forgalomszabályozója
edition: 2021
limits: {speed_kmh: 120, train_length_m: 750, axle_load_t: 22.5, braking_distance_m: 1000, electrified: true, source: R 1.3.1, assumed: all four figures}
rules:
  source: R 2.2.4, 5.2, 8.1.1, 12.4, 12.6.2, 13.1, 13.2
  assumed: a witness is needed when the block and the recorder have both failed, as in K15; all calls but to the neighbours
  tell:
    crossing: [signalling, neighbours]
    block: [signalling, neighbours]
    points: [signalling, line-controller]
    trailed-points: [signalling, line-controller]
  calls:
    accident: [neighbours, line-controller, operations]
    injury: [ambulance, neighbours, line-controller, operations]
    fire: [fire-brigade, neighbours, line-controller, operations]
  witness: Rákos állomás külső forgalmi szolgálattevője
  check_in_is_passed_on: true

open_line:
  tracks: [left, right]
  sources: {signals: R annex 1.2, crossings: R annex 1.3}
  gradients:
    - {from: 99+50, to: 110+45, rise_permille: 1.7, source: R annex 1.1}
    - {from: 110+45, to: 117+00, rise_permille: -0.15, source: R annex 1.1}
    - {from: 117+00, to: 122+30, rise_permille: 0.3, source: R annex 1.1}
    - {from: 122+30, to: 127+25, rise_permille: 2.3, source: R annex 1.1}
    - {from: 127+25, to: 132+75, rise_permille: 4.5, source: R annex 1.1}
    - {from: 132+75, to: 136+25, rise_permille: 1.1, source: R annex 1.1}
    - {from: 136+25, to: 142+50, rise_permille: 0.9, source: R annex 1.1}
    - {from: 142+50, to: 147+10, rise_permille: 4.8, source: R annex 1.1}
    - {from: 147+10, to: 151+40, rise_permille: 2.1, source: R annex 1.1}
    - {from: 151+40, to: 157+20, rise_permille: 2.3, source: R annex 1.1}
    - {from: 157+20, to: 165+00, rise_permille: 0.9, source: R annex 1.1}
    - {from: 165+00, to: 168+00, rise_permille: 3.1, source: R annex 1.1}
    - {from: 168+00, to: 172+30, rise_permille: 3.8, source: R annex 1.1}
    - {from: 172+30, to: 179+15, rise_permille: 3.5, source: R annex 1.1}
    - {from: 179+15, to: 184+40, rise_permille: 3, source: R annex 1.1}
    - {from: 184+40, to: 188+40, rise_permille: 3.6, source: R annex 1.1}
    - {from: 188+40, to: 193+40, rise_permille: 3.15, source: R annex 1.1}
  signals:
    - {name: 102a, at: 102+63, facing: even, track: right}
    - {name: 102b, at: 102+63, facing: even, track: left}
    - {name: 103a, at: 102+63, facing: odd, track: left}
    - {name: 103b, at: 102+63, facing: odd, track: right}
    - {name: 116a, at: 116+50, facing: even, track: right}
    - {name: 116aIsm, at: 112+98, facing: even, track: right, kind: repeater, repeats: 116a}
    - {name: 116b, at: 116+50, facing: even, track: left}
    - {name: 116bIsm, at: 112+98, facing: even, track: left, kind: repeater, repeats: 116b}
    - {name: 117a, at: 116+50, facing: odd, track: left}
    - {name: 117aIsm, at: 118+50, facing: odd, track: left, kind: repeater, repeats: 117a}
    - {name: 117b, at: 116+50, facing: odd, track: right}
    - {name: 117bIsm, at: 118+50, facing: odd, track: right, kind: repeater, repeats: 117b}
    - {name: 154a, at: 154+80, facing: even, track: right}
    - {name: 154b, at: 154+80, facing: even, track: left}
    - {name: 155a, at: 154+80, facing: odd, track: left}
    - {name: 155aIsm, at: 157+25, facing: odd, track: left, kind: repeater, repeats: 155a}
    - {name: 155b, at: 154+80, facing: odd, track: right}
    - {name: 155bIsm, at: 157+25, facing: odd, track: right, kind: repeater, repeats: 155b}
    - {name: 176a, at: 177+34, facing: even, track: right}
    - {name: 176b, at: 177+34, facing: even, track: left}
    - {name: 177a, at: 177+34, facing: odd, track: left}
    - {name: 177aIsm, at: 179+15, facing: odd, track: left, kind: repeater, repeats: 177a}
    - {name: 177b, at: 177+34, facing: odd, track: right}
    - {name: 177bIsm, at: 179+15, facing: odd, track: right, kind: repeater, repeats: 177b}
  crossings:
    - {name: AS109, at: 109+74, kind: lights, proved: true}
    - {name: AS142, at: 142+20, kind: barriers, proved: true}
    - {name: AS151, at: 151+63, kind: barriers, proved: true}
    - {name: AS154, at: 154+49, kind: lights, proved: true}
    - {name: AS161, at: 161+40, kind: lights, proved: true}
    - {name: AS164, at: 164+35, kind: lights, proved: true}

places:
  - {name: Rákos, kind: boundary, at: 78+00, position: [47.49, 19.17], chocks: 4, source: German Wikipedia, assumed: position; its chocks}

  - name: Akadémiaújtelep
    kind: halt
    at: 114+25
    source: R annex 1, track plan
    assumed: chainage of the middle of the platform
    platforms:
      - {tracks: [left, right], from: 113+00, to: 115+50, source: "R annex 1, track plan"}

  - name: Rákosliget forgalmi kitérő
    kind: crossover
    at: 134+56
    source: R 1.3.1, annex 2
    assumed: chainage midway between the crossovers; that 6 and 1 lie in the left track
    sources: {points: R annex 2.1, signals: R annex 1.2, crossings: R annex 2.2}
    points:
      - {name: 6, at: 132+97, facing: even, toe: left, straight: left, diverging: 8, diverging_kmh: 80}
      - {name: 8, at: 134+26, facing: odd, toe: right, straight: right, diverging: 6, diverging_kmh: 80}
      - {name: 3, at: 134+86, facing: even, toe: right, straight: right, diverging: 1, diverging_kmh: 80}
      - {name: 1, at: 136+15, facing: odd, toe: left, straight: left, diverging: 3, diverging_kmh: 80}
    signals:
      - {name: A, at: 129+87, facing: even, kind: entry, track: left, assumed: its track}
      - {name: B, at: 129+87, facing: even, kind: entry, track: right, assumed: its track}
      - {name: D, at: 139+46, facing: odd, kind: entry, track: left, assumed: its track}
      - {name: E, at: 139+46, facing: odd, kind: entry, track: right, assumed: its track}
      - {name: EIsm, at: 142+05, facing: odd, kind: repeater, track: right, repeats: E}
    crossings:
      - {name: SR2, at: 130+85, kind: lights}
      - {name: SR1, at: 139+29, kind: lights}

  - name: Rákosliget
    kind: halt
    at: 140+72
    announcements: true
    source: R 9.1, annex 1, track plan
    assumed: chainage of the middle of the platform
    platforms:
      - {tracks: [left, right], from: 139+47, to: 141+97, source: "R annex 1, track plan"}

  - name: Rákoscsaba-Újtelep
    kind: halt
    at: 153+11
    announcements: true
    source: R 9.1, annex 1, track plan
    assumed: chainage of the middle of the platform
    platforms:
      - {tracks: [left, right], from: 151+86, to: 154+36, source: "R annex 1, track plan"}

  - name: Rákoscsaba
    kind: halt
    at: 162+89
    announcements: true
    source: R 9.1, annex 1, track plan
    assumed: chainage of the middle of the platform
    platforms:
      - {tracks: [left, right], from: 161+64, to: 164+14, source: "R annex 1, track plan"}

  - {name: Pécel, kind: boundary, at: 206+00, position: [47.5, 19.34], desk: true, chocks: 4, source: German Wikipedia; R 1.4, assumed: position; its chocks}
