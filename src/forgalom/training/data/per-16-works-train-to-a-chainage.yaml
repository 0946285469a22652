title: "Nothing follows a works train that is to come back from a chainage"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Jászszentlászló, length_m: 75, kind: passenger}
steps:
  - {do: add-train, train: 90001, from: Kiskunfélegyháza, to: 50+00, length_m: 40, kind: works}
  - {do: check-in, train: 90001, driver: Driver Bravo, phone: "+36 00 000 0002"}
  - {do: request-permission, train: 90001, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 90001}
  - {do: issue-order, train: 90001}
  - {do: report-delivered, train: 90001}
  - {do: dispatch, train: 90001, from: Kiskunfélegyháza}
  - wait: 900
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza, refused: PER-16}
  - {do: report-stopped, train: 90001}
  - offered: Have 90001 turn back
  - {do: turn-back, train: 90001, number: 90002, refused: PER-12}
  - {do: withdraw-permission, train: 7801}
  - {do: turn-back, train: 90001, number: 90002}
  - finish: 3
