# Line 35 from Mernye to Tab. For traffic the whole of it is one stretch, with two block posts.
# The track plans are lost, and M gives hardly any chainage of points: the layouts are rebuilt from its text.
format: 1
id: 35
name: Mernye–Tab
instructions: [M]
working: telephone
limits: {speed_kmh: 60, train_length_m: 300, axle_load_t: 20, braking_distance_m: 400, source: M 3, assumed: braking distance from the spacing of the distant signals}

open_line:
  extent: {from: 194+00, to: 703+00, assumed: far enough to take in both stations' distant signals}
  speeds:
    - {from: 261+00, to: 412+00, kmh: 50, source: M 3, assumed: changes at the middle of each place}
    - {from: 494+60, to: 703+00, kmh: 40, hauled_kmh: 20, source: M 3, printed: 20/40 km/h, assumed: the higher figure is for railcars}
  # No other gradient is given; the rest is taken as level.
  gradients:
    - {from: 256+33, to: 259+15, rise_permille: 10, source: M 3.2.1, assumed: begins at signal A}
    - {from: 259+15, to: 266+81, rise_permille: 1.9, source: M 3.2.1}
    - {from: 357+29, to: 357+67, rise_permille: -5.6, source: M 3.4.1}
    - {from: 358+97, to: 365+97, rise_permille: 2, source: M 3.4.1}
    - {from: 367+87, to: 368+31, rise_permille: -6, source: M 3.4.1}
    - {from: 489+90, to: 492+60, rise_permille: 2.9, source: M 3.3.1}
    - {from: 496+60, to: 498+40, rise_permille: 1.9, source: M 3.3.1}
    - {from: 498+40, to: 500+40, rise_permille: -7.9, source: M 3.3.1}
    - {from: 500+40, to: 500+52, rise_permille: -7, source: M 3.3.1}
    - {from: 570+70, to: 570+90, rise_permille: 15, source: M 3.3.2}
    - {from: 570+90, to: 574+70, rise_permille: 2.5, source: M 3.3.2}
    - {from: 574+70, to: 578+00, rise_permille: 16.4, source: M 3.3.2}
    - {from: 626+27, to: 627+75, rise_permille: -6.2, source: M 3.4.2}
    - {from: 627+75, to: 630+00, rise_permille: -3.7, source: M 3.4.2}
    - {from: 630+00, to: 633+50, rise_permille: -2.5, source: M 3.4.2}
    - {from: 633+50, to: 636+25, rise_permille: -7.7, source: M 3.4.2}
    - {from: 636+25, to: 637+96, rise_permille: -1.2, source: M 3.4.2}

places:
  - name: Mernye
    kind: boundary
    at: 204+50
    position: [46.51, 17.83]
    source: M 3.1.1
    assumed: position; chainage midway between its entry signals
    sources: {tracks: M 3.1.1, signals: M 3.1.1, crossings: M 3.1.1, points: M 3.1.1, derailers: M 3.1.1}
    local: {called: állomás, staff: controller, line_telephone: true, chocks: 2, source: "M 3.1.1, 3.4.1"}
    tracks:
      - {name: I, kind: siding}
      - {name: II, kind: through}
      - {name: III}
    points:
      - {name: 2, at: 202+00, facing: even, toe: II, straight: II, diverging: III, worked: local, assumed: chainage}
      - {name: 4, at: 202+40, facing: even, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
      - {name: 3, at: 206+90, facing: odd, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
      - {name: 1, at: 207+30, facing: odd, toe: II, straight: II, diverging: III, worked: local, assumed: chainage}
    derailers:
      - {name: KS2, at: 202+90, track: I, worked: local, depends_on: [4], assumed: chainage}
      - {name: KS1, at: 206+40, track: I, worked: local, depends_on: [3], assumed: chainage}
    signals:
      - {name: AEj, at: 195+91, facing: even, kind: distant, repeats: A}
      - {name: A, at: 199+91, facing: even, kind: entry}
      - {name: B, at: 209+22, facing: odd, kind: entry}
      - {name: BEj, at: 213+25, facing: odd, kind: distant, repeats: B}
    crossings:
      - {name: Sr2, at: 201+63, kind: barriers, worked: staff}

  - name: Felsőmocsolád
    kind: halt
    at: 261+00
    source: M 3.2.1
    assumed: chainage midway between its signals
    sources: {tracks: M 3.2.1, signals: M 3.2.1, crossings: M 3.2.1, points: M 3.2.1, derailers: M 3.2.1}
    local:
      called: állomás
      limit: departure-reported
      bundle: {needed: for-works, keys: 2, spare_at: Mernye, source: "M 5.1, 5.7"}
      source: M 3.2.1, 6, 6.6.1.4
    tracks:
      - {name: I, kind: siding, in_use: false}
      - {name: II, kind: through}
      - {name: III, in_use: false}
    points:
      - {name: 2, at: 258+60, facing: even, toe: II, straight: II, diverging: III, worked: local, assumed: chainage}
      - {name: 4, at: 259+00, facing: even, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
      - {name: 3, at: 263+30, facing: odd, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
      - {name: 1, at: 263+70, facing: odd, toe: II, straight: II, diverging: III, worked: local, assumed: chainage}
    derailers:
      - {name: KS2, at: 259+50, track: I, worked: local, depends_on: [4], assumed: chainage}
      - {name: KS1, at: 262+80, track: I, worked: local, depends_on: [3], assumed: chainage, printed: KS4 in M 5.1}
    signals:
      - {name: AS253K, at: 249+62, facing: even, kind: indicator}
      - {name: AEj, at: 252+28, facing: even, kind: distant, repeats: A}
      - {name: A, at: 256+33, facing: even, kind: cover}
      - {name: AS253V, at: 257+36, facing: odd, kind: indicator}
      - {name: B, at: 265+99, facing: odd, kind: cover}
      - {name: BEj, at: 269+98, facing: odd, kind: distant, repeats: B}
    crossings:
      - {name: AS253, at: 253+62, kind: lights}

  - name: SEFAG
    kind: halt
    at: 346+10
    source: M 3.5.1
    assumed: a train stops just beyond its points
    sources: {tracks: M 3.5.1, signals: M 3.5.1, crossings: M 3.5.1, points: M 3.5.1, derailers: M 3.5.1}
    local:
      called: kiágazás
      line_telephone: true
      vehicles_on: [SEFAG]
      bundle: {needed: to-shunt, keys: 2, source: "M 3.5.1, 5.2, 5.7"}
      key_locks: [{kind: master-key}, {kind: derailer, name: KS1}, {kind: derailer, name: VS1}, {kind: points, name: A/1}]
      source: M 3.5.1, 7.3
    tracks:
      - {name: SEFAG, kind: siding, ends_at: 342+50, assumed: its end and which way it leads}
    points:
      - {name: A/1, at: 345+90, facing: odd, toe: line, straight: line, diverging: SEFAG, worked: local, assumed: the way they face}
    derailers:
      - {name: VS1, at: 345+40, track: SEFAG, worked: local, depends_on: [A/1], assumed: chainage}
      - {name: KS1, at: 345+20, track: SEFAG, worked: local, depends_on: [VS1], assumed: chainage}
    signals:
      - {name: AS346K, at: 340+93, facing: even, kind: indicator}
      - {name: AS346V, at: 351+25, facing: odd, kind: indicator}
    crossings:
      - {name: AS346, at: 346+96, kind: lights}

  - name: Kisbárapáti
    kind: halt
    at: 362+50
    source: M 3.4.1
    assumed: chainage midway between its V boards
    sources: {tracks: M 3.4.1, boards: M 3.4.1, crossings: M 3.4.1, points: M 3.4.1, derailers: M 3.4.1}
    local:
      called: megálló-rakodóhely
      limit: permission-stands
      telephone_book: true
      locks_in_on: I
      vehicles_on: [I]
      bundle: {needed: always, keys: 2, extended_keys: 4, spare_at: Mernye, source: "M 5.3, 5.7", assumed: one of each station's two is the extended one}
      key_locks: [{kind: derailer, name: VS2}, {kind: points, name: 2}]
      source: M 3.4.1, 3.7, 6, 6.4.3, 6.6.1.6
    tracks:
      - {name: I, kind: siding}
      - {name: II, kind: through}
    points:
      - {name: 2, at: 360+30, facing: even, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
      - {name: 1, at: 364+80, facing: odd, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
    derailers:
      - {name: VS2, at: 360+80, track: I, worked: local, depends_on: [2], assumed: chainage}
      - {name: VS1, at: 364+30, track: I, worked: local, depends_on: [1], assumed: chainage}
    boards:
      - {kind: v-board, at: 357+29}
      - {kind: stopping-place, at: 365+30}
      - {kind: stopping-place, at: 366+30}
      - {kind: v-board, at: 368+31}
    crossings:
      - {name: S365, at: 365+80, kind: barriers, worked: crew, printed: Sr1 in M 6.4.3.2}

  - {name: Bonnya, kind: halt, at: 412+00, source: M 3.6, assumed: chainage computed from public track geometry}
  - {name: Andocs, kind: halt, at: 454+00, source: M 3.6, assumed: chainage computed from public track geometry}

  - name: Karád
    kind: halt
    at: 494+60
    position: [46.68, 17.88]
    source: M 3.3.1
    assumed: position; chainage of the middle of its level track
    sources: {tracks: M 3.3.1, signals: M 3.3.1, crossings: M 3.3.1, points: M 3.3.1, derailers: M 3.3.1}
    local:
      called: megálló-rakodóhely
      staff: block-post
      hours: ["06:00", "18:00"]
      line_telephone: true
      telephone_book: true
      locks_in_on: I
      vehicles_on: [I]
      chocks: 2
      bundle: {needed: when-closed, keys: 1, extended_keys: 2, spare_at: Mernye, source: "M 5.4, 5.7", assumed: one of each station's two is the extended one}
      key_locks: [{kind: master-key}, {kind: derailer, name: VS2}, {kind: points, name: 4}]
      point_cleaning: true
      cleaning_key_from: Mernye
      source: M 3.3.1, 3.7, 5.8.2, 6.4.2
      assumed: the hours, which M leaves to a local appendix
    tracks:
      - {name: I, kind: siding}
      - {name: II, kind: through}
      - {name: III, kind: siding, in_use: false}
    points:
      - {name: 2, at: 493+00, facing: even, toe: II, straight: II, diverging: III, worked: local, assumed: chainage}
      - {name: 4, at: 493+30, facing: even, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
      - {name: 3, at: 497+40, facing: odd, toe: II, straight: II, diverging: III, worked: local, assumed: chainage}
      - {name: 1, at: 497+70, facing: odd, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
    derailers:
      - {name: VS2, at: 493+80, track: I, worked: local, depends_on: [4], assumed: chainage}
      - {name: VS1, at: 497+20, track: I, worked: local, depends_on: [1], assumed: chainage}
    signals:
      - {name: AfEj, at: 485+90, facing: even, kind: distant, repeats: Af}
      - {name: Af, at: 489+90, facing: even, kind: cover}
      - {name: Kf, at: 492+90, facing: odd, kind: cover}
      - {name: Bf, at: 500+52, facing: odd, kind: cover}
      - {name: BfEj, at: 504+54, facing: odd, kind: distant, repeats: Bf}
    crossings:
      - {name: SR2, at: 492+08, kind: lights, worked: staff}

  - name: Somogymeggyes
    kind: halt
    at: 574+00
    source: M 3.3.2
    assumed: chainage midway between its signals
    sources: {tracks: M 3.3.2, signals: M 3.3.2, crossings: M 3.3.2, points: M 3.3.2, derailers: M 3.3.2}
    local:
      called: megálló-rakodóhely
      staff: block-post
      consents: true
      line_telephone: true
      telephone_book: true
      locks_in_on: I
      vehicles_on: [I]
      chocks: 2
      key_locks: [{kind: master-key}, {kind: derailer, name: VS2}, {kind: points, name: 2}]
      point_cleaning: true
      source: M 3.3.2, 3.7, 5.8.2, 6.1.1.1, 6.4.4
      assumed: open at all hours, since M names none
    tracks:
      - {name: I, kind: siding}
      - {name: II, kind: through}
    points:
      - {name: 2, at: 571+20, facing: even, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
      - {name: 1, at: 575+00, facing: odd, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
    derailers:
      - {name: VS2, at: 571+60, track: I, worked: local, depends_on: [2], assumed: chainage}
      - {name: VS1, at: 574+60, track: I, worked: local, depends_on: [1], assumed: chainage, printed: VS4 in M 5.6}
    signals:
      - {name: AfEj, at: 566+30, facing: even, kind: distant, repeats: Af}
      - {name: Af, at: 570+70, facing: even, kind: cover}
      - {name: Bf, at: 578+00, facing: odd, kind: cover}
      - {name: BfEj, at: 582+00, facing: odd, kind: distant, repeats: Bf}
    crossings:
      - {name: Sr1, at: 575+37, kind: barriers, worked: staff}

  - name: Kapoly
    kind: halt
    at: 632+00
    source: M 3.4.2
    assumed: chainage midway between its V boards
    sources: {tracks: M 3.4.2, signals: M 3.4.2, boards: M 3.4.2, crossings: M 3.4.2, points: M 3.4.2, derailers: M 3.4.2}
    local:
      called: megálló-rakodóhely
      limit: departure-reported
      line_telephone: true
      telephone_book: true
      vehicles_on: [I]
      bundle: {needed: to-shunt, keys: 2, spare_at: Tab, source: "M 5.5, 5.7"}
      key_locks: [{kind: master-key}, {kind: derailer, name: VS2}, {kind: points, name: 2}]
      source: M 3.4.2, 6, 6.6.1.4
    tracks:
      - {name: RESONATOR, kind: siding, ends_at: 636+50, in_use: false, source: M 3.5.2, assumed: its end}
      - {name: I, kind: siding}
      - {name: II, kind: through}
      - {name: Kapoly-Táp, kind: siding, ends_at: 637+50, in_use: false, assumed: its end; out of use because its points are nailed}
    points:
      - {name: 2, at: 630+10, facing: even, toe: II, straight: II, diverging: I, worked: local, assumed: chainage}
      - {name: 5, at: 633+60, facing: even, toe: I, straight: RESONATOR, diverging: 3, worked: local, assumed: chainage}
      - {name: 3, at: 634+20, facing: odd, toe: II, straight: II, diverging: 5, worked: local, assumed: chainage}
      - {name: 1, at: 634+50, facing: even, toe: II, straight: II, diverging: Kapoly-Táp, worked: local, assumed: chainage}
    derailers:
      - {name: VS2, at: 630+60, track: I, worked: local, depends_on: [2], assumed: chainage}
      - {name: VS3, at: 634+10, track: RESONATOR, worked: local, source: M 3.5.2, assumed: chainage}
      - {name: KS3, at: 634+30, track: RESONATOR, worked: local, assumed: chainage}
      - {name: VS1, at: 635+00, track: Kapoly-Táp, worked: local, depends_on: [1], assumed: chainage}
      - {name: KS1, at: 635+20, track: Kapoly-Táp, worked: local, depends_on: [VS1], assumed: chainage}
    signals:
      - {name: AS629K, at: 625+28, facing: even, kind: indicator}
      - {name: AS629V, at: 635+18, facing: odd, kind: indicator}
    boards:
      - {kind: v-board, at: 626+27}
      - {kind: v-board, at: 637+96}
    crossings:
      - {name: AS629, at: 629+72, kind: lights}

  - name: Tab
    kind: boundary
    at: 690+50
    position: [46.73, 18.03]
    source: M 3.1.2
    assumed: position; chainage midway between its entry signals
    sources: {tracks: M 3.1.2, signals: M 3.1.2, crossings: M 3.1.2, derailers: M 3.1.2}
    local: {called: állomás, staff: controller, line_telephone: true, chocks: 2, source: "M 3.1.2, 3.4.2"}
    tracks:
      - {name: I, kind: siding}
      - {name: II, kind: through}
      - {name: III}
      - {name: IV, kind: siding}
      - {name: V, kind: siding, ends_at: 692+00, assumed: its end and where it branches}
    points:
      - {name: 2, at: 688+00, facing: even, toe: II, straight: II, diverging: 6, worked: local, assumed: number and chainage}
      - {name: 4, at: 688+40, facing: even, toe: II, straight: II, diverging: I, worked: local, assumed: number and chainage}
      - {name: 6, at: 688+50, facing: even, toe: 2, straight: 8, diverging: III, normal: diverging, worked: local, assumed: number and chainage}
      - {name: 8, at: 689+00, facing: even, toe: 6, straight: V, diverging: IV, normal: diverging, worked: local, assumed: number and chainage}
      - {name: 5, at: 692+60, facing: odd, toe: 3, straight: IV, diverging: III, normal: diverging, worked: local, assumed: number and chainage}
      - {name: 3, at: 693+10, facing: odd, toe: II, straight: II, diverging: 5, worked: local, assumed: number and chainage}
      - {name: 1, at: 693+50, facing: odd, toe: II, straight: II, diverging: I, worked: local, source: M 3.1.2, assumed: chainage}
    derailers:
      - {name: VS1, at: 693+00, track: I, worked: local, depends_on: [1], assumed: chainage}
    signals:
      - {name: AEj, at: 679+44, facing: even, kind: distant, repeats: A}
      - {name: A, at: 686+47, facing: even, kind: entry}
      - {name: Kf, at: 687+54, facing: odd, kind: cover}
      - {name: Vf, at: 694+02, facing: even, kind: cover}
      - {name: B, at: 694+54, facing: odd, kind: entry}
      - {name: BEj, at: 701+54, facing: odd, kind: distant, repeats: B}
    crossings:
      - {name: AS681, at: 681+65, kind: lights, between: [AEj, A], printed: between B and its distant signal}
      - {name: Sr1, at: 694+34, kind: lights, worked: staff}
