# Line 140 between Kecskemét and Kiskunfélegyháza: single track to Városföld, then double.
# The track plan is lost: Városföld's connections are rebuilt from the annex tables.
# No instruction names the tracks where vehicles may be left: every siding in use is assumed to be one.
format: 1
id: 140
name: Kecskemét–Kiskunfélegyháza
instructions: [K23, K15]
working: central
controller: 155 forgalomirányító
edition: 2023
limits:
  speed_kmh: 120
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
  witness: 700-as forgalmi vonalirányító
  witness_when: block-failed
  calls: {fire-alarm: [fire-brigade, signalling, power], intrusion: [police, line-controller, operations]}
  trailed_points_kmh: 5

open_line:
  tracks: [line, left, right]
  sources: {signals: K23 annex 1.2, crossings: K23 annex 1.3}
  blocks:
    - {kind: semi-automatic, from: 325+00, to: 345+95, source: K23 1.3.1}
  load_bans:
    - {between: [Városföld, Kiskunfélegyháza], types: [44, 55, 66], may_meet: [11], source: K23 annex 1.4}
  signals:
    - {name: 364, at: 364+22, facing: even}
    - {name: 365, at: 364+22, facing: odd}
    - {name: 380, at: 380+18, facing: even}
    - {name: 381, at: 380+18, facing: odd}
    - {name: 402, at: 402+12, facing: even}
    - {name: 418, at: 418+06, facing: even}
    - {name: 419, at: 418+06, facing: odd}
    - {name: 464a, at: 464+36, facing: even, track: right}
    - {name: 464b, at: 464+36, facing: even, track: left}
    - {name: 465a, at: 464+36, facing: odd, track: left}
    - {name: 465b, at: 464+36, facing: odd, track: right}
    - {name: 480a, at: 480+47, facing: even, track: right}
    - {name: 480b, at: 480+47, facing: even, track: left}
    - {name: 481a, at: 480+47, facing: odd, track: left}
    - {name: 481b, at: 480+47, facing: odd, track: right}
    - {name: 498a, at: 498+29, facing: even, track: right}
    - {name: 498b, at: 498+29, facing: even, track: left}
    - {name: 499a, at: 498+29, facing: odd, track: left}
    - {name: 499b, at: 498+29, facing: odd, track: right}
    - {name: 516a, at: 516+08, facing: even, track: right}
    - {name: 516b, at: 516+08, facing: even, track: left}
    - {name: 517a, at: 516+08, facing: odd, track: left}
    - {name: 517b, at: 516+08, facing: odd, track: right}
    - {name: 532a, at: 534+14, facing: even, track: right}
    - {name: 532b, at: 534+14, facing: even, track: left}
    - {name: 535a, at: 534+14, facing: odd, track: left}
    - {name: 535b, at: 534+14, facing: odd, track: right}
    - {name: 550a, at: 551+70, facing: even, track: right}
    - {name: 550b, at: 551+69, facing: even, track: left}
    - {name: 553a, at: 551+69, facing: odd, track: left}
    - {name: 553b, at: 551+69, facing: odd, track: right}
  crossings:
    - {name: AS344, at: 344+00, kind: barriers}
    - {at: 344+48, kind: footpath}
    - {name: AS353, at: 353+22, kind: barriers}
    - {name: AS365, at: 365+36, kind: lights}
    - {name: AS385, at: 385+98, kind: lights}
    - {name: AS420, at: 420+70, kind: lights}
    - {name: AS483, at: 483+13, kind: barriers}
    - {name: AS517, at: 517+40, kind: lights}

places:
  - {name: Kecskemét, kind: boundary, at: 325+00, position: [46.91, 19.7], chocks: 4, source: "German Wikipedia, Cegléd–Szeged", assumed: position; its chocks}

  - name: Városföld elágazás
    kind: junction
    at: 348+10
    source: K15 1.7.3
    assumed: chainage midway between its signals
    failed_block: {branch: Lakitelek, branch_crossing: AS344, source: K23 5.2}
    signals:
      - {name: D, at: 345+95, facing: even, kind: junction, source: K15 1.7.4.1, assumed: direction}
      - {name: B, at: 350+25, facing: odd, kind: junction, source: K23 annex 1.2}

  - name: Kecskemét-Mercedes
    kind: junction
    at: 397+64
    source: K15 1.7.3
    assumed: chainage midway between its signals
    sources: {signals: K23 annex 1.2, crossings: K23 annex 1.3}
    failed_block: {trains: stop, dark: [SR2], source: K23 13.7}
    signals:
      - {name: A, at: 393+16, facing: even, kind: junction}
      - {name: B, at: 402+12, facing: odd, kind: junction}
    crossings:
      - {name: SR2, at: 393+92, kind: barriers}

  - name: Városföld
    kind: station
    chocks: 4
    chock_box: 4
    at: 442+00
    position: [46.82, 19.76]
    announcements: true
    source: K23 9.2, annex 2.6
    assumed: position; chainage from German Wikipedia; which leg of each set of points leads where
    sources:
      tracks: K23 annex 2.6.1, 2.6.9, 2.6.28, 2.6.30; K15 1.7.2 (Ro-La)
      circuits: K23 annex 2.6.9
      switches: K23 annex 2.6.9
      platforms: K23 annex 2.6.3
      signals: K23 annex 2.6.4
      boards: K23 annex 2.6.4
      points: K23 annex 2.6.5, annex 3
      derailers: K23 annex 2.6.6
      crossings: K23 annex 2.6.23
    no_run_through:
      - {track: II, while_passenger_train_on: I, source: K23 4.1}
    tracks:
      - {name: XII, kind: siding, length_m: 580, ends_at: 443+26, wire: part, axle_load_t: 20, speed_kmh: 5, storage: true, loading: true, assumed: storage}
      - {name: XI, kind: siding, length_m: 268, ends_at: 445+20, wire: part, axle_load_t: 20, speed_kmh: 5, storage: true, loading: true, assumed: storage}
      - {name: I, length_m: 866}
      - {name: II, length_m: 801}
      - {name: III, length_m: 848, rolling_highway: false}
      - {name: IV, length_m: 832, rolling_highway: false}
      - {name: csonka, kind: siding, ends_at: 436+90, in_use: false, wire: none, assumed: stands for the other half of double slip 12}
      - {name: V, kind: siding, in_use: false, wire: none, source: K23 annex 2.6.28}
      - {name: VI, kind: siding, length_m: 711, wire: part, axle_load_t: 20, speed_kmh: 5, storage: true, assumed: storage}
      - {name: VII, kind: siding, length_m: 350, ends_at: 441+50, wire: none, axle_load_t: 20, speed_kmh: 5, storage: true, assumed: storage}
      - {name: IKR, kind: siding, ends_at: 445+40, wire: none, storage: true, source: K23 annex 2.6.15, assumed: storage; its end and where it joins}
      - {name: összekötő, kind: siding, source: K23 annex 2.6.6}
    platforms:
      - {tracks: [I], from: 439+39, to: 441+44}
      - {tracks: [I, II], from: 439+71, to: 441+78}
      - {tracks: [III, IV], from: 440+20, to: 441+91, printed: an emergency platform}
    points:
      - {name: 2, at: 436+08, facing: even, toe: line, straight: 6, diverging: 4}
      - {name: 6, at: 436+43, facing: even, toe: 2, straight: II, diverging: 10}
      - {name: 4, at: 436+49, facing: even, toe: 2, straight: III, diverging: 8}
      - {name: 8, at: 436+77, facing: even, toe: 4, straight: 12, diverging: IV, normal: diverging}
      - {name: 10, at: 436+85, facing: even, toe: 6, straight: XII, diverging: I, normal: diverging}
      - {name: 12, at: 437+52, facing: odd, toe: 14, straight: csonka, diverging: 8, assumed: only its half 12b is modelled}
      - {name: 14, at: 437+69, facing: even, toe: 12, straight: V, diverging: VI, worked: local, assumed: normal position}
      - {name: 19, at: 442+09, facing: even, toe: I, straight: I, diverging: XI}
      - {name: 1, at: 448+15, facing: odd, toe: left, straight: I, diverging: 3}
      - {name: 3, at: 447+39, facing: even, toe: 5, straight: right, diverging: 1}
      - {name: 5, at: 447+15, facing: odd, toe: 3, straight: 7, diverging: összekötő}
      - {name: 7, at: 446+63, facing: odd, toe: 5, straight: II, diverging: 9}
      - {name: 9, at: 446+30, facing: odd, toe: 7, straight: III, diverging: 11}
      - {name: 11, at: 446+05, facing: odd, toe: 9, straight: V, diverging: IV, normal: diverging}
      - {name: 5/1, at: 446+51, facing: odd, toe: összekötő, straight: 15, diverging: IKR, worked: local, assumed: normal position}
      - {name: 15, at: 445+72, facing: odd, toe: 5/1, straight: VI, diverging: VII, worked: local, assumed: normal position}
      # These lie among tracks that may not be used. Only their chainages survive.
      - {name: 16, at: 437+98, worked: local}
      - {name: 18, at: 438+32, worked: local}
      - {name: 20, at: 441+57, worked: local}
      - {name: 17, at: 443+66, worked: local}
      - {name: 21, at: 442+62, worked: local}
      - {name: 23, at: 442+56, worked: local}
      - {name: 25, at: 442+22, worked: local}
      - {name: 27, at: 442+11, worked: local}
      - {name: 29, at: 441+66, worked: local}
    derailers:
      - {name: KS1, at: 446+53, track: összekötő, depends_on: [5]}
      - {name: VS1, at: 446+53, track: összekötő, worked: local, depends_on: [5]}
      - {name: KS3, at: 443+63, track: V, depends_on: [11]}
      - {name: VS3, at: 443+63, track: V, worked: local, depends_on: [11]}
      - {name: VS5, at: 445+16, track: XI, worked: local, depends_on: [19], printed: also said to be at the other end of XI}
      - {name: VS2, at: 438+06, track: XII, worked: local, depends_on: [10]}
      - {name: VS7, at: 446+45, track: IKR, worked: local, source: K23 annex 3, assumed: its track}
    signals:
      - {name: A, at: 432+00, facing: even, kind: entry}
      - {name: C, at: 450+94, facing: odd, kind: entry, track: left, source: "K23 annex 2.6.4, K15 1.7.4"}
      - {name: D, at: 450+94, facing: odd, kind: entry, track: right, source: "K23 annex 2.6.4, K15 1.7.4"}
      - {name: V1, at: 446+16, facing: even, kind: exit, track: I}
      - {name: V2, at: 445+49, facing: even, kind: exit, track: II}
      - {name: V3, at: 445+49, facing: even, kind: exit, track: III}
      - {name: V4, at: 445+49, facing: even, kind: exit, track: IV}
      - {name: K1, at: 437+51, facing: odd, kind: exit, track: I}
      - {name: K2, at: 437+48, facing: odd, kind: exit, track: II}
      - {name: K3, at: 437+00, facing: odd, kind: exit, track: III}
      - {name: K4, at: 437+18, facing: odd, kind: exit, track: IV}
    boards:
      - {kind: shunting-limit, at: 434+45}
      - {kind: shunting-limit, at: 450+44, track: left}
      - {kind: shunting-limit, at: 450+44, track: right}
      - {kind: stop, at: 441+50, track: VII}
      - {kind: stopping-place, at: 440+20, track: III}
      - {kind: stopping-place, at: 441+91, track: III}
      - {kind: wire-ends, at: 437+75, track: XII}
      - {kind: wire-ends, at: 443+43, track: XI}
      - {kind: wire-ends, at: 446+30, track: V}
      - {kind: wire-ends, at: 438+34, track: VI}
      - {kind: wire-ends, at: 445+00, track: VI}
    crossings:
      - {name: SR2, at: 433+95, kind: lights}
      - {name: SR1, at: 446+73, kind: barriers}
    circuits:
      - {name: bal, tracks: [XII, XI, I]}
      - {name: jobb, tracks: [II, III, IV, VI, összekötő], assumed: that összekötő belongs to it}
      - {name: raktári 1, tracks: [XI], fed_from: bal}
      - {name: raktári 2, tracks: [VI], fed_from: jobb}
    switches:
      - {name: CV, feeds: Kecskemét}
      - {name: SzB, feeds: Kiskunfélegyháza, track: left}
      - {name: SzJ, feeds: Kiskunfélegyháza, track: right}
      - {name: Áb, feeds: bal}
      - {name: Áj, feeds: jobb}
      - {name: CT}
      - {name: Öb}
      - {name: Öj}
      - {name: Ü1, worked: hand, at: 432+10}
      - {name: Ü3, worked: hand, at: 450+83}
      - {name: Ü4, worked: hand, at: 450+83}
      - {name: R1, worked: hand, at: 442+51, feeds: raktári 1}
      - {name: R2, worked: hand, at: 446+54, feeds: raktári 2}
      - {name: STR1, worked: hand, at: 441+69}
      - {name: STR2, worked: hand, at: 436+49}
      - {name: STR3, worked: hand, at: 447+05}

  - name: Kunszállás
    kind: halt
    at: 483+00
    announcements: true
    source: "K23 9.2; K15 1.7.3; German Wikipedia, Cegléd–Szeged"
    platforms:
      - {tracks: [left, right], from: 481+00, to: 483+00, assumed: no instruction gives its platforms}

  - {name: Kiskunfélegyháza, kind: boundary, at: 579+00, position: [46.71, 19.84], chocks: 4, source: "German Wikipedia, Cegléd–Szeged", assumed: position; its chocks}

editions:
  # K15 lists no block signals or points: those of K23 are assumed.
  2015:
    instructions: [K15, K23]
    controller: kiskunfélegyházi KÖFI irányító
    rules:
      source: K15 1.9, 4.1, 5.1.1, 6.2.4, 9.1, 9.4.2, 9.5, 12.2, annex 1
      assumed: block signals, points, overhead line and exceptional loads as in K23, since K15 lists none
      tell: {points: [signalling, line-controller, operations]}
      witness: 140. sz. vonal forgalmi vonalirányítója
      witness_when: block-and-recorder-failed
      release_is_told: true
      intruder_is_challenged: false
      calls: {fire-alarm: [fire-brigade, signalling, power, security], intrusion: [police, signalling, security]}
      inspections: {station: 14, expert: 91}
    open_line:
      crossings:
        - {name: AS353, at: 353+11, kind: lights, source: K15 1.7.8}
        - {name: AS365, at: 365+28, source: K15 1.7.8}
    places:
      - {name: Kecskemét-Mercedes, failed_block: {trains: pass, source: K15 5.1.4}}
      - name: Városföld
        chocks: 8
        source: K15 7.3
        chock_box: 0
        tracks: [{name: VI, loading: true, source: K15 1.7.2}]
        crossings:
          - {name: SR2, at: 433+88, source: K15 1.7.7}
          - {name: SR1, at: 446+66, source: K15 1.7.7}
