#en An invented line to begin from. Change the names and figures, then run: forgalom line check FILE
#en A chainage is hectometres + metres: 105+66. Even trains run from the first place to the last.
#en Each fact names its paragraph under `source`, or says what is `assumed`. `sources` covers a whole table.
#hu Kitalált vonal kiindulásnak. Írja át a neveket és az adatokat, majd futtassa: forgalom line check FÁJL
#hu A szelvény hektométer + méter: 105+66. A páros vonatok az első szolgálati helytől az utolsó felé haladnak.
#hu Minden adatnál áll, honnan való (`source`), vagy mi benne a feltételezés (`assumed`). A `sources` egész táblázatra szól.
format: 1
id: 904
name: Kezdőfalva–Végfalva
working: telephone
#en One movement at a time goes out and comes back.
#hu Egyszerre csak egy menet lehet a vonalon, amíg vissza nem tér.
limits: {speed_kmh: 40, train_length_m: 250, axle_load_t: 18.5, braking_distance_m: 400, one_movement: true, assumed: invented}

open_line:
  #en The rails run on past the last place, to the buffer stop.
  #hu A vágány az utolsó szolgálati helyen túl, az ütközőbakig tart.
  extent: {from: 0+00, to: 83+00, assumed: invented}
  crossings:
    - {at: 38+20, assumed: invented}

places:
  - name: Kezdőfalva
    kind: boundary
    at: 0+00
    assumed: invented
    local: {called: állomás, staff: controller, chocks: 4, assumed: invented}

  #en The far end has no staff, so every train brings its keys.
  #hu A végállomáson nincs személyzet, ezért minden vonat viszi a kulcsait.
  - name: Végfalva
    kind: boundary
    at: 81+00
    assumed: invented
    sources: {tracks: invented, points: invented, derailers: invented}
    local:
      called: állomás
      telephone_book: true
      vehicles_on: [I]
      stop_before_points: 2
      bundle: {needed: always, keys: 2, per_station: 1, spare_at: Kezdőfalva, assumed: invented}
      key_locks: [{kind: master-key}, {kind: derailer, name: VS2}, {kind: points, name: 2}]
      assumed: invented
    tracks:
      - {name: I, kind: siding, length_m: 280}
      - {name: II, kind: through}
    points:
      - {name: 2, at: 78+00, facing: even, toe: II, straight: II, diverging: I, worked: local}
      - {name: 1, at: 82+00, facing: odd, toe: II, straight: II, diverging: I, worked: local}
    derailers:
      - {name: VS2, at: 78+50, track: I, worked: local, depends_on: [2]}
