# Line 48 to Tamási, which has no staff. One movement at a time goes out and comes back.
# Only the labels of the track plan survive: which points lead to which track is rebuilt from them.
format: 1
id: 48
name: Keszőhidegkút-Gyönk–Tamási
instructions: [T]
working: telephone
limits:
  speed_kmh: 60
  train_length_m: 250
  axle_load_t: 21
  braking_distance_m: 400
  one_movement: true
  hauled_only: true
  driver_only: false
  shunts_on_order: true
  source: T 3.1, 6.1.5–6.1.7, 6.8.1
  assumed: braking distance from the spacing of the distant signal

# T gives no gradient but that of Tamási, which is level.
open_line:
  extent: {from: 0+00, to: 127+00, source: T 3.3.2, assumed: chainage of the buffer stop}
  sources: {crossings: T 3.3.6}
  crossings:
    - {at: 30+20}
    - {at: 56+60}
    - {at: 77+18}
    - {at: 99+93}
    - {at: 110+26}
    - {at: 117+31, kind: footpath}

places:
  - name: Keszőhidegkút-Gyönk
    kind: boundary
    at: 0+00
    position: [46.61, 18.42]
    source: T 3.2
    assumed: position; chainage
    local: {called: állomás, staff: controller, chocks: 4, source: "T 3.2, 6.6.4"}
    crossings:
      - {at: 3+80, kind: barriers, worked: staff, source: T 3.3.6}

  - name: Tamási
    kind: boundary
    at: 124+50
    position: [46.64, 18.28]
    source: T 3.3
    assumed: position; chainage of a train standing on track II
    sources: {tracks: T 3.3.2, signals: T 3.3.1, points: "T 3.3.4, annex 1", derailers: "T 3.3.5, annex 1"}
    local:
      called: állomás
      telephone_book: true
      vehicles_on: [I, IV, V]
      stop_before_points: 1
      bundle: {needed: always, keys: 4, per_station: 1, spare_at: Keszőhidegkút-Gyönk, source: "T 4.1, 4.6"}
      key_locks: [{kind: master-key}, {kind: signal, name: A}, {kind: key-frame}, {kind: points}]
      source: T 3.3.9, 6.5, 6.6.1
    tracks:
      - {name: I, kind: siding, length_m: 260}
      - {name: II, kind: through, length_m: 260}
      - {name: III, kind: siding, length_m: 231}
      - {name: IV, kind: siding, length_m: 127, ends_at: 122+80, assumed: its end}
      - {name: VI, kind: siding, in_use: false, ends_at: 123+00, assumed: its end}
      - {name: V, kind: siding, length_m: 331, ends_at: 123+83, assumed: its end}
    points:
      - {name: 1, at: 119+98, facing: even, toe: II, straight: II, diverging: 3, worked: local}
      - {name: 3, at: 120+02, facing: even, toe: 1, straight: 7, diverging: V, worked: local, assumed: where they lead}
      - {name: 7, at: 121+02, facing: even, toe: 3, straight: III, diverging: IV, worked: local, assumed: where they lead}
      - {name: 5, at: 121+14, facing: even, toe: II, straight: II, diverging: I, worked: local}
      - {name: 6, at: 125+68, facing: odd, toe: III, straight: III, diverging: VI, worked: local, assumed: where they lead}
      - {name: 4, at: 125+69, facing: odd, toe: II, straight: II, diverging: I, worked: local, assumed: where they lead}
      - {name: 2, at: 126+12, facing: odd, toe: II, straight: II, diverging: III, worked: local, assumed: where they lead}
    derailers:
      - {name: KS1, at: 121+66, track: I, worked: local, depends_on: [5], printed: T 3.3.5 puts it at the end-point side; the plan has it by points 5}
    signals:
      - {name: AEj, at: 114+80, facing: even, kind: distant, repeats: A}
      - {name: A, at: 118+93, facing: even, kind: entry}
