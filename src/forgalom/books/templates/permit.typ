// A loading permit: one A5 page for the loader, and the stub.
#let permit = json(bytes(sys.inputs.data))
#set document(title: "Rakodási engedély " + permit.number)
#set text(size: 11pt, lang: "hu", hyphenate: false)
#show regex("\\S{30,}"): word => word.text.clusters().join(sym.zws)
#let signature(name, role) = align(center, stack(spacing: 4pt, name, line(length: 100%, stroke: 0.5pt), text(size: 9pt, role)))

#for copy in ("Tőpéldány", "A rakodó fél példánya") {
  set page(
    paper: "a5",
    margin: (x: 13mm, y: 17mm),
    header: text(size: 9pt)[#permit.line #h(1fr) #strong(copy)],
    footer: text(size: 9pt)[#h(1fr) #if permit.practice [*Gyakorlás: forgalomban nem érvényes.*]],
  )
  align(center)[#text(size: 18pt, weight: "bold")[Rakodási engedély] \ #strong(permit.number). szám]
  table(columns: (auto, 1fr), stroke: (x: none, y: 0.4pt), inset: 6pt, ..permit.rows.map(row => (row.at(0), strong(row.at(1)))).flatten())
  for duty in permit.duties { block(above: 9pt, duty) }
  block(above: 34pt, breakable: false, grid(
    columns: (1fr, 1fr),
    gutter: 10mm,
    align: bottom,
    signature("", "az engedélyt átvette"),
    signature(permit.issuer, "az engedélyt kiadta"),
  ))
}
