title: "An engine comes up behind a stalled train"
line: 155
rules: [PER-12]
start: 2026-03-02 08:00
trains:
  - {train: 7801, from: Kiskunfélegyháza, to: Jászszentlászló, length_m: 75, kind: passenger}
steps:
  - {do: check-in, train: 7801, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: request-permission, train: 7801, from: Kiskunfélegyháza, to: Galambos}
  - {do: grant-permission, train: 7801}
  - {do: dispatch, train: 7801, from: Kiskunfélegyháza}
  - wait: 100
  - {do: fail, what: stalled-train, name: 7801}
  - wait: 60
  - {do: report-stalled, train: 7801}
  - {do: call-rescue, fault: 1, from: Galambos elágazás, error: An engine can come only from}
  - {do: call-rescue, fault: 1, from: Kiskunfélegyháza}
  - automatic: 5400
  - written: 99001 has coupled to the vehicles of 7801
  - finish: 2
