#en An invented line to begin from. Change the names and figures, then run: forgalom line check FILE
#en A chainage is hectometres + metres: 105+66. Even trains run from the first place to the last.
#en Each fact names its paragraph under `source`, or says what is `assumed`. `sources` covers a whole table.
#hu Kitalált vonal kiindulásnak. Írja át a neveket és az adatokat, majd futtassa: forgalom line check FÁJL
#hu A szelvény hektométer + méter: 105+66. A páros vonatok az első szolgálati helytől az utolsó felé haladnak.
#hu Minden adatnál áll, honnan való (`source`), vagy mi benne a feltételezés (`assumed`). A `sources` egész táblázatra szól.
format: 1
id: 901
name: Kezdőfalva–Végfalva
working: central
limits: {speed_kmh: 80, train_length_m: 600, axle_load_t: 21, braking_distance_m: 700, assumed: invented}

open_line:
  sources: {signals: invented, crossings: invented}
  #en Block signals. `facing: even` is for even trains.
  #hu Térközjelzők. A `facing: even` a páros, a `facing: odd` a páratlan vonatoknak szól.
  signals:
    - {name: 30, at: 30+00, facing: even}
    - {name: 31, at: 30+00, facing: odd}
    - {name: 90, at: 90+00, facing: even}
    - {name: 91, at: 90+00, facing: odd}
  crossings:
    - {name: AS42, at: 42+10, kind: lights}

#en The first and the last place are boundaries: a colleague works them.
#hu Az első és az utolsó szolgálati hely határállomás (boundary): ott más végzi a szolgálatot.
places:
  - {name: Kezdőfalva, kind: boundary, at: 0+00, assumed: invented}

  - name: Középfalva
    kind: station
    at: 60+00
    assumed: invented
    sources: {tracks: invented, platforms: invented, points: invented, signals: invented}
    #en From the top of the diagram down.
    #hu Az ábrán felülről lefelé.
    tracks:
      - {name: I, length_m: 650}
      - {name: II, length_m: 650}
    platforms:
      - {tracks: [I, II], from: 59+00, to: 61+00}
    #en `facing` names the trains that meet the toe first. Each leg leads to a track, to other points or to the `line`.
    #hu A `facing` a csúccsal szemben érkező vonatok iránya. Minden szár vágányra, másik váltóra vagy a nyílt vonalra (line) vezet.
    points:
      - {name: 2, at: 56+00, facing: even, toe: line, straight: II, diverging: I}
      - {name: 1, at: 64+00, facing: odd, toe: line, straight: II, diverging: I}
    #en An entry signal on each side, and an exit signal at each end of each main track.
    #hu Mindkét oldalon egy bejárati jelző, és minden fővágány mindkét végén egy kijárati jelző.
    signals:
      - {name: A, at: 53+00, facing: even, kind: entry}
      - {name: B, at: 67+00, facing: odd, kind: entry}
      - {name: K1, at: 56+75, facing: odd, kind: exit, track: I}
      - {name: K2, at: 56+75, facing: odd, kind: exit, track: II}
      - {name: V1, at: 63+25, facing: even, kind: exit, track: I}
      - {name: V2, at: 63+25, facing: even, kind: exit, track: II}

  - {name: Végfalva, kind: boundary, at: 120+00, assumed: invented}
