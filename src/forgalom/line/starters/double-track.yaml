#en An invented line to begin from. Change the names and figures, then run: forgalom line check FILE
#en A chainage is hectometres + metres: 105+66. Even trains run from the first place to the last.
#en Each fact names its paragraph under `source`, or says what is `assumed`. `sources` covers a whole table.
#hu Kitalált vonal kiindulásnak. Írja át a neveket és az adatokat, majd futtassa: forgalom line check FÁJL
#hu A szelvény hektométer + méter: 105+66. A páros vonatok az első szolgálati helytől az utolsó felé haladnak.
#hu Minden adatnál áll, honnan való (`source`), vagy mi benne a feltételezés (`assumed`). A `sources` egész táblázatra szól.
format: 1
id: 902
name: Kezdőfalva–Végfalva
working: central
limits: {speed_kmh: 120, train_length_m: 750, axle_load_t: 22.5, braking_distance_m: 1000, assumed: invented}

open_line:
  #en As even trains see them. Trains keep to the right.
  #hu Bal és jobb vágány a páros vonatok felől nézve. A pálya jobb járatú.
  tracks: [left, right]
  sources: {signals: invented}
  signals:
    - {name: 26a, at: 26+00, facing: even, track: right}
    - {name: 26b, at: 26+00, facing: even, track: left}
    - {name: 27a, at: 26+00, facing: odd, track: left}
    - {name: 27b, at: 26+00, facing: odd, track: right}
    - {name: 76a, at: 76+00, facing: even, track: right}
    - {name: 76b, at: 76+00, facing: even, track: left}
    - {name: 77a, at: 76+00, facing: odd, track: left}
    - {name: 77b, at: 76+00, facing: odd, track: right}

#en The first and the last place are boundaries: a colleague works them.
#hu Az első és az utolsó szolgálati hely határállomás (boundary): ott más végzi a szolgálatot.
places:
  - {name: Kezdőfalva, kind: boundary, at: 0+00, assumed: invented}

  - name: Középfalva forgalmi kitérő
    kind: crossover
    at: 50+00
    assumed: invented
    sources: {points: invented, signals: invented}
    #en Two sets of points that are joined name each other.
    #hu Az összekötött váltók egymást nevezik meg.
    points:
      - {name: 2, at: 48+40, facing: even, toe: left, straight: left, diverging: 4}
      - {name: 4, at: 49+60, facing: odd, toe: right, straight: right, diverging: 2}
      - {name: 3, at: 50+40, facing: even, toe: right, straight: right, diverging: 1}
      - {name: 1, at: 51+60, facing: odd, toe: left, straight: left, diverging: 3}
    signals:
      - {name: A, at: 45+00, facing: even, kind: entry, track: left}
      - {name: B, at: 45+00, facing: even, kind: entry, track: right}
      - {name: C, at: 55+00, facing: odd, kind: entry, track: left}
      - {name: D, at: 55+00, facing: odd, kind: entry, track: right}

  - name: Ligetalja
    kind: halt
    at: 64+00
    assumed: invented
    platforms:
      - {tracks: [left, right], from: 63+00, to: 65+00, assumed: invented}

  - {name: Végfalva, kind: boundary, at: 100+00, assumed: invented}
