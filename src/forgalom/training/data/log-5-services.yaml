title: A service is open until it has both its order and its real times
line: 155
start: 2026-03-02 09:00
steps:
  - {do: order-service, service: preparation, place: Kiskunmajsa, train: 45202, reference: R-17}
  - no_prompt: LOG-5
  - {do: hand-over, post: controller, name: Relief Bravo}
  - {written: "Ordered as R-17, and not yet recorded", book: handover}
  - {do: record-service, service: preparation, place: Kiskunmajsa, start: "08:10", end: "08:40"}
  - no_prompt: LOG-5
  # What could not wait is done first, and ordered afterwards.
  - {do: record-service, service: shunting, place: Galambos, start: "08:45"}
  - prompt: LOG-5
  - {do: order-service, service: shunting, place: Galambos, reference: R-18}
  - no_prompt: LOG-5
  - {written: R-18, book: services}
