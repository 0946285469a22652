# Line 155. The chainage falls from the start point, so even trains run towards lower figures.
# The track plans are lost: each station's connections are rebuilt from the annex tables.
# No instruction names the tracks where vehicles may be left: every siding in use is assumed to be one.
format: 1
id: 155
name: Kiskunhalas–Kiskunfélegyháza
instructions: [K23, K15]
working: central
controller: 155 forgalomirányító
edition: 2023
limits:
  speed_kmh: 100
  train_length_m: 750
  axle_load_t: 21
  braking_distance_m: 1000
  electrified: true
  barred_loads: [77]
  source: K23 1.3.1, annex 1.4
rules:
  source: K23 5.2, 5.3, 8.1, 13.2, 13.5, 14.1, 15.1
  tell:
    crossing: [signalling, neighbours]
    points: [signalling, track]
    trailed-points: [line-controller, signalling, track, operations]
    remote-control: [operations, line-controller, signalling]
  witness: 900-as forgalmi vonalirányító
  witness_when: block-failed
  calls: {fire-alarm: [fire-brigade, signalling, power], intrusion: [police, line-controller, operations]}
  trailed_points_kmh: 5

open_line:
  sources: {signals: K23 annex 1.2, crossings: K23 annex 1.3}
  blocks:
    - {kind: reports, from: 458+00, to: 441+58, source: K23 1.3.1}
  consents:
    - {post: Balotaszállás elágazás, between: [Kiskunhalas, Harkakötöny], source: K23 8.1}
  # No other gradient is given; the rest is taken as level.
  gradients:
    - {from: 186+21, to: 177+00, rise_permille: 2.8, source: K23 annex 2.4.1}
    - {from: 170+20, to: 167+45, rise_permille: 2.6, source: K23 annex 2.4.1}
  signals:
    - {name: 424, at: 422+30, facing: even}
    - {name: 421, at: 422+30, facing: odd}
    - {name: 406, at: 404+25, facing: even}
    - {name: 403, at: 404+25, facing: odd}
    - {name: 386, at: 385+50, facing: even}
    - {name: 385, at: 385+50, facing: odd}
    - {name: 385Ism, at: 383+25, facing: odd, kind: repeater, repeats: 385}
    - {name: 342, at: 341+00, facing: even}
    - {name: 341, at: 341+00, facing: odd}
    - {name: 325, at: 325+30, facing: odd}
    - {name: 312, at: 310+60, facing: even}
    - {name: 292, at: 291+50, facing: even}
    - {name: 291, at: 291+50, facing: odd}
    - {name: 274, at: 272+30, facing: even}
    - {name: 271, at: 272+30, facing: odd}
    - {name: 224, at: 223+00, facing: even}
    - {name: 223, at: 223+00, facing: odd}
    - {name: 202, at: 201+00, facing: even}
    - {name: 201, at: 201+00, facing: odd}
    - {name: 154, at: 153+71, facing: even}
    - {name: 153, at: 153+71, facing: odd}
    - {name: 153Ism, at: 151+40, facing: odd, kind: repeater, repeats: 153}
    - {name: 138, at: 137+70, facing: even}
    - {name: 137, at: 137+70, facing: odd}
    - {name: 120, at: 118+90, facing: even}
    - {name: 117, at: 118+90, facing: odd}
    - {name: 117Ism, at: 115+96, facing: odd, kind: repeater, repeats: 117}
    - {name: 76, at: 75+11, facing: even}
    - {name: 75, at: 75+11, facing: odd}
    - {name: 60, at: 58+18, facing: even}
    - {name: 57, at: 58+18, facing: odd}
    - {name: 42, at: 41+49, facing: even}
    - {name: 41, at: 41+49, facing: odd}
    - {name: 26, at: 23+30, facing: even}
    - {name: 23, at: 23+30, facing: odd}
  crossings:
    - {name: AS423, at: 422+93, kind: lights}
    - {at: 395+53}
    - {at: 374+10}
    - {at: 340+12}
    - {name: AS324, at: 324+06, kind: lights}
    - {at: 307+58}
    - {at: 296+35}
    - {at: 287+00}
    - {at: 272+55}
    - {at: 228+32}
    - {at: 219+40}
    - {at: 213+20}
    - {at: 208+42, kind: footpath}
    - {name: AS203, at: 203+60, kind: lights}
    - {at: 198+90, kind: footpath}
    - {name: AS153, at: 153+41, kind: lights}
    - {at: 148+51}
    - {at: 140+78}
    - {at: 137+65}
    - {at: 123+24}
    - {at: 111+80}
    - {at: 87+79}
    - {at: 80+44}
    - {name: AS72, at: 72+85, kind: barriers}
    - {at: 65+67}
    - {at: 55+85}
    - {at: 47+80}
    - {name: AS40, at: 40+98, kind: lights}
    - {name: AS24, at: 24+00, kind: lights}

places:
  - {name: Kiskunhalas, kind: boundary, at: 458+00, position: [46.43, 19.5], chocks: 4, assumed: position; its chocks; chainage computed from public track geometry}

  - name: Harkakötöny elágazás
    kind: junction
    at: 439+06
    source: K15 1.7.3
    assumed: chainage midway between its signals
    signals:
      - {name: E, at: 441+58, facing: even, kind: junction, source: K15 1.7.4.1, assumed: direction}
      - {name: B, at: 436+54, facing: odd, kind: junction, source: K23 annex 1.2}

  - name: Harkakötöny
    kind: station
    chocks: 2
    at: 360+92
    announcements: true
    source: K23 9.2, annex 2.1
    assumed: chainage of the middle of the platform; which leg of each set of points leads where
    sources:
      tracks: K23 annex 2.1.1, 2.1.9, 2.1.28, 2.1.30; K15 1.7.2 (Ro-La)
      circuits: K23 annex 2.1.9
      switches: K23 annex 2.1.9
      platforms: K23 annex 2.1.3
      signals: K23 annex 2.1.4
      boards: K23 annex 2.1.4
      points: K23 annex 2.1.5, annex 3
      derailers: K23 annex 2.1.6
      crossings: K23 annex 2.1.23
    tracks:
      - {name: V, kind: siding, length_m: 139, ends_at: 365+29, wire: part, storage: true, loading: true, assumed: storage}
      - {name: I, length_m: 769, in_use: false, rolling_highway: false}
      - {name: II, length_m: 789, rolling_highway: false}
      - {name: III, length_m: 822}
      - {name: IV, length_m: 859, rolling_highway: false}
    platforms:
      - {tracks: [II, III], from: 362+45, to: 359+40}
    points:
      - {name: 2, at: 368+30, facing: even, toe: line, straight: 4, diverging: IV}
      - {name: 4, at: 367+80, facing: even, toe: 2, straight: III, diverging: 6}
      - {name: 6, at: 367+61, facing: even, toe: 4, straight: 8, diverging: II, normal: diverging}
      - {name: 8, at: 367+33, facing: even, toe: 6, straight: V, diverging: I, normal: diverging}
      - {name: 1, at: 358+14, facing: odd, toe: line, straight: 5, diverging: 3}
      - {name: 3, at: 358+45, facing: odd, toe: 1, straight: I, diverging: II, normal: diverging}
      - {name: 5, at: 358+45, facing: odd, toe: 1, straight: III, diverging: IV}
    derailers:
      - {name: KS2, at: 366+81, track: V, depends_on: [8]}
    signals:
      - {name: A, at: 371+83, facing: even, kind: entry}
      - {name: B, at: 354+21, facing: odd, kind: entry}
      - {name: V1, at: 359+05, facing: even, kind: exit, track: I}
      - {name: V2, at: 359+05, facing: even, kind: exit, track: II}
      - {name: V3, at: 358+99, facing: even, kind: exit, track: III}
      - {name: V4, at: 358+99, facing: even, kind: exit, track: IV}
      - {name: K1, at: 366+77, facing: odd, kind: exit, track: I}
      - {name: K2, at: 366+97, facing: odd, kind: exit, track: II}
      - {name: K3, at: 367+25, facing: odd, kind: exit, track: III}
      - {name: K4, at: 367+62, facing: odd, kind: exit, track: IV}
      - {name: V1Ism, at: 361+00, facing: even, kind: repeater, track: I, repeats: V1}
      - {name: V2Ism, at: 361+00, facing: even, kind: repeater, track: II, repeats: V2}
      - {name: V3Ism, at: 361+00, facing: even, kind: repeater, track: III, repeats: V3}
      - {name: V4Ism, at: 361+00, facing: even, kind: repeater, track: IV, repeats: V4}
      - {name: K1Ism, at: 365+04, facing: odd, kind: repeater, track: I, repeats: K1}
      - {name: K2Ism, at: 365+04, facing: odd, kind: repeater, track: II, repeats: K2}
      - {name: K3Ism, at: 365+04, facing: odd, kind: repeater, track: III, repeats: K3}
    boards:
      - {kind: shunting-limit, at: 371+33, side: Kiskunhalas, printed: on the Kiskunmajsa side}
      - {kind: shunting-limit, at: 354+71, side: Kiskunmajsa, printed: on the Kiskunhalas side}
      - {kind: wire-ends, at: 366+21, track: V}
    crossings:
      - {name: SR1, at: 357+86, kind: lights}
    circuits:
      - {name: bal, tracks: [V, I, II]}
      - {name: jobb, tracks: [III, IV]}
    switches:
      - {name: KhV, feeds: Kiskunhalas}
      - {name: CV, feeds: Kiskunmajsa}
      - {name: Áb, feeds: bal}
      - {name: Áj, feeds: jobb}
      - {name: KhT}
      - {name: CT}
      - {name: Öb, worked: hand}
      - {name: Öj}
      - {name: Ü1, worked: hand, at: 355+60}
      - {name: Ü2, worked: hand, at: 370+50}
      - {name: I, worked: hand, at: 367+76}
      - {name: STR, worked: hand}

  - name: Tajó
    kind: halt
    at: 320+04
    served_between: [4, 1]
    source: K23 annex 2.2
    assumed: chainage of the middle of the platform; the side of the sidings
    sources:
      tracks: K23 annex 2.2.1, 2.2.9, 2.2.28, 2.2.30
      circuits: K23 annex 2.2.9
      switches: K23 annex 2.2.9
      platforms: K23 annex 2.2.3
      signals: K23 annex 2.2.4
      boards: K23 annex 2.2.4
      points: K23 annex 2.2.5, annex 3
      derailers: K23 annex 2.2.6
    tracks:
      - {name: I, kind: siding, length_m: 228, wire: part, storage: true, loading: true, assumed: storage}
      - {name: Invest Trade, kind: siding, ends_at: 323+50, in_use: false, source: K23 annex 2.2.15, assumed: its end}
    platforms:
      - {tracks: [line], from: 321+20, to: 318+88}
    points:
      - {name: 2, at: 321+84, facing: odd, toe: line, straight: line, diverging: Invest Trade, worked: local}
      - {name: 4, at: 321+82, facing: even, toe: line, straight: line, diverging: I, worked: local}
      - {name: 1, at: 318+29, facing: odd, toe: line, straight: line, diverging: I, worked: local}
    derailers:
      - {name: VS2, at: 322+04, track: Invest Trade, worked: local, depends_on: [2]}
      - {name: KS2, at: 322+02, track: Invest Trade, worked: local, depends_on: [2]}
      - {name: KS4, at: 321+18, track: I, worked: local, depends_on: [4]}
      - {name: KS1, at: 318+90, track: I, worked: local, depends_on: [1]}
    signals:
      - {name: 326, at: 325+30, facing: even, kind: cover}
      - {name: 309, at: 310+60, facing: odd, kind: cover}
      - {name: T2, at: 322+03, facing: even, kind: shunting, track: Invest Trade}
    boards:
      - {kind: stopping-place, at: 323+08, track: Invest Trade}
      - {kind: stopping-place, at: 321+19}
      - {kind: stop, at: 322+35, track: Invest Trade}
      - {kind: wire-ends, at: 320+79, track: I}
    # The wire over track I belongs to the open line's circuit.
    circuits:
      - {name: raktári, tracks: [Invest Trade]}
    switches:
      - {name: R, worked: hand, normal: off, at: 322+12, feeds: raktári}
      - {name: STR, worked: hand, at: 320+77}

  - name: Kiskunmajsa
    kind: station
    chocks: 8
    at: 248+70
    position: [46.49, 19.73]
    announcements: true
    source: K23 9.2, annex 2.3
    assumed: position; chainage of the middle of the platform; which leg of each set of points leads where
    sources:
      tracks: K23 annex 2.3.1, 2.3.9, 2.3.28, 2.3.30; K15 1.7.2 (Ro-La)
      circuits: K23 annex 2.3.9
      switches: K23 annex 2.3.9
      platforms: K23 annex 2.3.3
      signals: K23 annex 2.3.4
      boards: K23 annex 2.3.4
      points: K23 annex 2.3.5
      derailers: K23 annex 2.3.6
      crossings: K23 annex 2.3.23
    tracks:
      - {name: RE-CORD, kind: siding, ends_at: 243+20, in_use: false, wire: none, source: K23 annex 2.3.15, assumed: its end; no wire}
      - {name: V, kind: siding, length_m: 215, ends_at: 244+37, wire: part, axle_load_t: 21, speed_kmh: 5, storage: true, loading: true, assumed: storage}
      - {name: I, kind: siding, length_m: 792, wire: part, axle_load_t: 21, speed_kmh: 5, storage: true, loading: true, assumed: storage}
      - {name: II, length_m: 802, rolling_highway: false}
      - {name: III, length_m: 807}
      - {name: IV, length_m: 747, rolling_highway: false}
      - {name: VI, kind: siding, length_m: 188, ends_at: 247+67, wire: none, axle_load_t: 21, speed_kmh: 10, storage: true, printed: ends at 249+87, assumed: storage; its end is 188 m past KS8}
      - {name: Schulc-Ker, kind: siding, ends_at: 255+10, in_use: false, source: K23 annex 2.3.15, assumed: its end}
      - {name: AGRIKON, kind: siding, ends_at: 255+70, in_use: false, source: K23 annex 2.3.15, assumed: its end}
    platforms:
      - {tracks: [II, III], from: 250+00, to: 247+40}
    # Annex 3 keeps seven chainages without their labels, the last of them cut short.
    points:
      - {name: 2, at: 257+26, facing: even, toe: line, straight: 4, diverging: AGRIKON, assumed: chainage}
      - {name: 4, at: 256+63, facing: even, toe: 2, straight: line, diverging: Schulc-Ker, assumed: chainage}
      - {name: 6, at: 250+99, facing: even, toe: line, straight: 10, diverging: 8, assumed: chainage}
      - {name: 8, at: 250+64, facing: even, toe: 6, straight: I, diverging: II, normal: diverging, assumed: chainage}
      - {name: 10, at: 250+64, facing: even, toe: 6, straight: III, diverging: 12, assumed: chainage}
      - {name: 12, at: 250+15, facing: even, toe: 10, straight: VI, diverging: IV, normal: diverging, assumed: chainage}
      - {name: 1, at: 240+95, facing: odd, toe: line, straight: 3, diverging: 5, assumed: chainage}
      - {name: 3, at: 241+35, facing: odd, toe: 1, straight: III, diverging: IV, assumed: chainage}
      - {name: 5, at: 241+25, facing: odd, toe: 1, straight: 7, diverging: II, normal: diverging, assumed: chainage}
      - {name: 7, at: 241+50, facing: odd, toe: 5, straight: 9, diverging: I, normal: diverging, assumed: chainage}
      - {name: 9, at: 241+71, facing: odd, toe: 7, straight: RE-CORD, diverging: V, normal: diverging, assumed: chainage}
    derailers:
      - {name: KS2, at: 256+78, track: AGRIKON, depends_on: [2]}
      - {name: KS4, at: 256+13, track: Schulc-Ker, depends_on: [4]}
      - {name: KS6, at: 250+11, track: I, depends_on: [8]}
      - {name: KS8, at: 249+55, track: VI, depends_on: [12]}
      - {name: KS1, at: 242+20, track: RE-CORD, depends_on: [5]}
      - {name: KS3, at: 242+25, track: V, depends_on: [5, 7, 9]}
      - {name: KS5, at: 242+20, track: I, depends_on: [5, 7]}
    signals:
      - {name: A, at: 259+40, facing: even, kind: entry}
      - {name: BIsm, at: 254+74, facing: even, kind: repeater, repeats: B}
      - {name: B, at: 253+00, facing: even, kind: entry}
      - {name: C, at: 236+57, facing: odd, kind: entry}
      - {name: V2, at: 242+16, facing: even, kind: exit, track: II, printed: 242+08 in annex 3}
      - {name: V3, at: 241+95, facing: even, kind: exit, track: III}
      - {name: V4, at: 242+08, facing: even, kind: exit, track: IV}
      - {name: K2, at: 250+18, facing: odd, kind: exit, track: II}
      - {name: K3, at: 250+02, facing: odd, kind: exit, track: III}
      - {name: K4, at: 249+56, facing: odd, kind: exit, track: IV}
      - {name: T2, at: 256+78, facing: odd, kind: shunting, track: AGRIKON}
      - {name: T4, at: 256+12, facing: odd, kind: shunting, track: Schulc-Ker}
    boards:
      - {kind: shunting-limit, at: 258+90}
      - {kind: shunting-limit, at: 237+07}
      - {kind: wire-ends, at: 250+15, track: VI}
      - {kind: wire-ends, at: 249+50, track: I}
      - {kind: wire-ends, at: 242+50, track: I}
      - {kind: wire-ends, at: 241+58, track: V, printed: 366+21 in annex 2.3.9}
      - {kind: stop, at: 250+18, track: I}
      - {kind: stop, at: 248+70, track: I}
      - {kind: stop, at: 242+16, track: RE-CORD}
    crossings:
      - {name: SR2, at: 258+35, kind: lights}
      - {name: SR4, at: 252+23, kind: lights}
    circuits:
      - {name: bal, tracks: [V, I, II], assumed: that V belongs to it}
      - {name: jobb, tracks: [III, IV, Schulc-Ker, AGRIKON], printed: Borforgalmi for Schulc-Ker}
    switches:
      - {name: KhV, feeds: Harkakötöny}
      - {name: CV, feeds: Jászszentlászló}
      - {name: Áb, feeds: bal}
      - {name: Áj, feeds: jobb}
      - {name: KhT}
      - {name: CT}
      - {name: Öb, worked: hand}
      - {name: Öj}
      - {name: Ü1, worked: hand, at: 237+52}
      - {name: Ü2, worked: hand, at: 258+40}
      - {name: R, worked: hand, normal: off, at: 248+23}
      - {name: I, worked: hand, normal: off, at: 255+84}
      - {name: AR, worked: hand, at: 249+25}
      - {name: STR, worked: hand}

  - name: Jászszentlászló
    kind: station
    chocks: 2
    at: 173+27
    position: [46.57, 19.77]
    announcements: true
    source: K23 9.2, annex 2.4
    assumed: position; chainage of the middle of the platform; which leg of each set of points leads where
    sources:
      tracks: K23 annex 2.4.1, 2.4.9, 2.4.28, 2.4.30; K15 1.7.2 (Ro-La)
      circuits: K23 annex 2.4.9
      switches: K23 annex 2.4.9
      platforms: K23 annex 2.4.3
      signals: K23 annex 2.4.4
      boards: K23 annex 2.4.4
      points: K23 annex 2.4.5, annex 3
      derailers: K23 annex 2.4.6
      crossings: K23 annex 2.4.23
    tracks:
      - {name: IV, kind: siding, length_m: 142, ends_at: 177+69, in_use: false, wire: part}
      - {name: I, length_m: 726, rolling_highway: false}
      - {name: II, length_m: 803, rolling_highway: false}
      - {name: III, length_m: 846}
    platforms:
      - {tracks: [II, III], from: 175+00, to: 171+54}
    points:
      - {name: 2, at: 180+20, facing: even, toe: line, straight: III, diverging: 4}
      - {name: 4, at: 179+86, facing: even, toe: 2, straight: 6, diverging: II, normal: diverging}
      - {name: 6, at: 179+58, facing: even, toe: 4, straight: IV, diverging: I, normal: diverging}
      - {name: 1, at: 170+30, facing: odd, toe: line, straight: III, diverging: 3}
      - {name: 3, at: 170+65, facing: odd, toe: 1, straight: I, diverging: II, normal: diverging}
    derailers:
      - {name: KS2, at: 179+11, track: IV, depends_on: [6]}
    signals:
      - {name: A, at: 186+21, facing: even, kind: entry}
      - {name: B, at: 167+45, facing: odd, kind: entry}
      - {name: V1, at: 171+80, facing: even, kind: exit, track: I, printed: called an entry signal}
      - {name: V2, at: 171+24, facing: even, kind: exit, track: II, printed: called an entry signal}
      - {name: V3, at: 171+05, facing: even, kind: exit, track: III}
      - {name: K1, at: 179+04, facing: odd, kind: exit, track: I}
      - {name: K2, at: 179+26, facing: odd, kind: exit, track: II}
      - {name: K3, at: 179+51, facing: odd, kind: exit, track: III}
      - {name: K3Ism, at: 176+51, facing: odd, kind: repeater, track: III, repeats: K3}
    boards:
      - {kind: shunting-limit, at: 185+71}
      - {kind: shunting-limit, at: 167+95}
      - {kind: stop, at: 178+50, track: IV}
      - {kind: wire-ends, at: 178+00, track: IV}
    crossings:
      - {name: SR2, at: 184+96, kind: barriers}
      - {at: 170+05, kind: footpath}
      - {name: SR1, at: 169+95, kind: lights}
    circuits:
      - {name: bal, tracks: [I, II]}
      - {name: jobb, tracks: [III]}
      - {name: raktári, tracks: [IV], fed_from: bal}
    switches:
      - {name: KhV, feeds: Kiskunmajsa}
      - {name: CV, feeds: Galambos}
      - {name: Áb, feeds: bal}
      - {name: Áj, feeds: jobb}
      - {name: KhT}
      - {name: CT}
      - {name: Öb, worked: hand}
      - {name: Öj}
      - {name: Ü1, worked: hand, at: 167+87}
      - {name: Ü2, worked: hand, at: 180+84}
      - {name: R, worked: hand, at: 179+50, feeds: raktári}
      - {name: STR, worked: hand}

  - name: Galambos
    kind: station
    chocks: 2
    at: 96+29
    announcements: true
    source: K23 9.2, annex 2.5
    assumed: chainage of the middle of the platform; which leg of each set of points leads where
    sources:
      tracks: K23 annex 2.5.1, 2.5.9; K15 1.7.2 (Ro-La)
      circuits: K23 annex 2.5.9
      switches: K23 annex 2.5.9
      platforms: K23 annex 2.5.3
      signals: K23 annex 2.5.4
      boards: K23 annex 2.5.4
      points: K23 annex 2.5.5, annex 3
      crossings: K23 annex 2.5.23
    # Here the loops lie on the right: they form the right-hand wire circuit (annex 2.5.9).
    tracks:
      - {name: III, length_m: 850}
      - {name: II, length_m: 801}
      - {name: I, length_m: 801, in_use: false, rolling_highway: false}
    platforms:
      - {tracks: [II, III], from: 97+68, to: 94+90}
    points:
      - {name: 2, at: 101+61, facing: even, toe: line, straight: III, diverging: 4}
      - {name: 4, at: 101+27, facing: even, toe: 2, straight: I, diverging: II, normal: diverging}
      - {name: 1, at: 91+98, facing: odd, toe: line, straight: III, diverging: 3}
      - {name: 3, at: 92+32, facing: odd, toe: 1, straight: I, diverging: II, normal: diverging}
    signals:
      - {name: A, at: 105+66, facing: even, kind: entry}
      - {name: B, at: 88+19, facing: odd, kind: entry}
      - {name: V1, at: 92+50, facing: even, kind: exit, track: I, printed: called an entry signal}
      - {name: V2, at: 92+50, facing: even, kind: exit, track: II, printed: called an entry signal}
      - {name: V3, at: 92+40, facing: even, kind: exit, track: III}
      - {name: V3Ism, at: 95+35, facing: even, kind: repeater, track: III, repeats: V3}
      - {name: K1, at: 100+63, facing: odd, kind: exit, track: I}
      - {name: K2, at: 100+63, facing: odd, kind: exit, track: II}
      - {name: K3, at: 101+11, facing: odd, kind: exit, track: III}
    boards:
      - {kind: shunting-limit, at: 105+16}
      - {kind: shunting-limit, at: 88+69}
    crossings:
      - {name: SR2, at: 102+04, kind: lights}
      - {at: 91+82, kind: footpath}
    circuits:
      - {name: bal, tracks: [III]}
      - {name: jobb, tracks: [II, I]}
    switches:
      - {name: KhV, feeds: Jászszentlászló}
      - {name: CV, feeds: Kiskunfélegyháza}
      - {name: Áb, feeds: bal}
      - {name: Áj, feeds: jobb}
      - {name: KhT}
      - {name: CT}
      - {name: Öb, worked: hand}
      - {name: Öj}
      - {name: Ü1, worked: hand, at: 88+79}
      - {name: Ü2, worked: hand, at: 105+03}
      - {name: STR, worked: hand}

  - {name: Kiskunfélegyháza, kind: boundary, at: 0+00, position: [46.71, 19.84], chocks: 4, source: K23 1.3.1, assumed: position; its chocks; the chainage starts at the station}

editions:
  # K15 lists no block signals or points: those of K23 are assumed.
  2015:
    instructions: [K15, K23]
    controller: kiskunfélegyházi KÖFI irányító
    rules:
      source: K15 1.9, 4.1, 5.1.1, 6.2.4, 9.1, 9.4.2, 9.5, 12.2, annex 1
      assumed: block signals, points, overhead line and exceptional loads as in K23, since K15 lists none
      tell: {points: [signalling, line-controller, operations]}
      witness: 150. sz. vonal forgalmi vonalirányítója
      witness_when: block-and-recorder-failed
      release_is_told: true
      intruder_is_challenged: false
      calls: {fire-alarm: [fire-brigade, signalling, power, security], intrusion: [police, signalling, security]}
      inspections: {station: 14, expert: 91}
    open_line:
      consents: []
      crossings: [{name: AS423, at: 423+02, source: K15 1.7.8}]
    places:
      - {name: Harkakötöny, chocks: 4, source: K15 7.3, crossings: [{name: SR1, at: 357+85, source: K15 1.7.7}]}
      - {name: Tajó, signals: [{name: 309, at: 310+30, source: K15 1.7.6}]}
      - {name: Kiskunmajsa, tracks: [{name: VI, loading: true, source: K15 1.7.2}]}
      - name: Jászszentlászló
        chocks: 4
        source: K15 7.3
        tracks: [{name: IV, in_use: true, storage: true, loading: true, source: K15 1.7.2, assumed: storage}]
        crossings:
          - {name: SR2, kind: lights, source: K15 1.7.7}
          - {name: SR1, at: 169+96, source: K15 1.7.7}
      - {name: Galambos, chocks: 4, source: K15 7.3, crossings: [{name: SR2, at: 102+03, source: K15 1.7.7}]}
