title: "A circuit is isolated with the power controller, and no electric train runs into it"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45002, from: Jászszentlászló, to: Kiskunfélegyháza, length_m: 200, standing: {place: Jászszentlászló, track: II}}
  - {train: 45003, from: Galambos, to: Kiskunhalas, length_m: 200, stock: m47, standing: {place: Galambos, track: II}}
steps:
  - {do: check-in, train: 45003, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: check-in, train: 45002, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: switch-circuit, circuit: Jászszentlászló–Galambos, refused: WRK-5}
  - {do: ask-switching, circuit: Jászszentlászló–Galambos}
  - {do: agree-switching, circuit: Jászszentlászló–Galambos}
  - {do: switch-circuit, circuit: Jászszentlászló–Galambos}
  - {do: set-route, train: 45002, place: Jászszentlászló, signal: V2, refused: WRK-5}
  - {do: set-route, place: Galambos, signal: K2, train: 45003}
  - {do: agree-switching, circuit: Jászszentlászló/bal}
  - {do: switch-circuit, circuit: Jászszentlászló/bal, refused: WRK-5}
  - {do: agree-switching, circuit: Jászszentlászló/raktári}
  - {do: switch-circuit, circuit: Jászszentlászló/raktári, refused: WRK-5}
  - {do: switch-circuit, circuit: Jászszentlászló/raktári, worker: Linesman Sierra}
  - written: switched by hand by Linesman Sierra
