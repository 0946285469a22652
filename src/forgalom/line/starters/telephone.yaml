#en An invented line to begin from. Change the names and figures, then run: forgalom line check FILE
#en A chainage is hectometres + metres: 105+66. Even trains run from the first place to the last.
#en Each fact names its paragraph under `source`, or says what is `assumed`. `sources` covers a whole table.
#hu Kitalált vonal kiindulásnak. Írja át a neveket és az adatokat, majd futtassa: forgalom line check FÁJL
#hu A szelvény hektométer + méter: 105+66. A páros vonatok az első szolgálati helytől az utolsó felé haladnak.
#hu Minden adatnál áll, honnan való (`source`), vagy mi benne a feltételezés (`assumed`). A `sources` egész táblázatra szól.
format: 1
id: 903
name: Kezdőfalva–Végfalva
working: telephone
limits: {speed_kmh: 50, train_length_m: 300, axle_load_t: 18.5, braking_distance_m: 400, assumed: invented}

open_line:
  crossings:
    - {at: 38+20, assumed: invented}

#en A controller at each end. Every place between is a `halt`, whatever it is `called` in the formulas.
#hu Mindkét végén forgalmi szolgálattevő van. A közbenső helyek típusa `halt`; a közleményekben használt rangjuk a `called`.
places:
  - name: Kezdőfalva
    kind: boundary
    at: 0+00
    assumed: invented
    local: {called: állomás, staff: controller, chocks: 2, assumed: invented}

  - name: Középfalva
    kind: halt
    at: 70+00
    assumed: invented
    sources: {tracks: invented, points: invented, derailers: invented}
    local:
      called: megálló-rakodóhely
      #en A block post. Without `hours` it is always open.
      #hu Vonatjelentőőr. Ha nincs `hours`, éjjel-nappal szolgálatban van.
      staff: block-post
      hours: ["06:00", "18:00"]
      telephone_book: true
      locks_in_on: I
      vehicles_on: [I]
      #en The keys that a crew brings, and the locks in the order in which they open.
      #hu A vonatszemélyzet által vitt kulcsok, és a zárak a nyitás sorrendjében.
      bundle: {needed: to-shunt, keys: 2, spare_at: Kezdőfalva, assumed: invented}
      key_locks: [{kind: master-key}, {kind: derailer, name: VS2}, {kind: points, name: 2}]
      assumed: invented
    #en The `through` track is this place's name for the running line.
    #hu A `through` típusú vágány az átmenő fővágány, vagyis a nyílt vonal folytatása.
    tracks:
      - {name: I, kind: siding, length_m: 300}
      - {name: II, kind: through}
    points:
      - {name: 2, at: 68+00, facing: even, toe: II, straight: II, diverging: I, worked: local}
      - {name: 1, at: 72+00, facing: odd, toe: II, straight: II, diverging: I, worked: local}
    derailers:
      - {name: VS2, at: 68+50, track: I, worked: local, depends_on: [2]}
      - {name: VS1, at: 71+50, track: I, worked: local, depends_on: [1]}

  - {name: Ligetalja, kind: halt, at: 105+00, assumed: invented}

  - name: Végfalva
    kind: boundary
    at: 140+00
    assumed: invented
    local: {called: állomás, staff: controller, chocks: 2, assumed: invented}
