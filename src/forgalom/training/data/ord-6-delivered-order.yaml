title: "An attendant delivers an order, and the staffed station ahead carries it on"
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 7802, from: Galambos, to: Kiskunfélegyháza, length_m: 75, kind: passenger, standing: {place: Galambos, track: III}}
steps:
  - {do: check-in, train: 7802, driver: Driver Alfa, phone: "+36 00 000 0001"}
  - {do: fail, what: crossing, name: AS72}
  - {do: issue-order, train: 7802, via: Galambos, refused: ORD-6}
  - {do: call-out, place: Galambos}
  - wait: 1800
  - {do: report-on-site, place: Galambos}
  - {do: issue-order, train: 7802, via: Galambos}
  - {do: report-delivered, train: 7802, pad_number: 17}
  - written: as sheet 17
  - prompt: ORD-6
  - {do: carry-on-orders, train: 7802}
  - no_prompt: ORD-6
