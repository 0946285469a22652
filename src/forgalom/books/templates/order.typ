// A written order: one A5 page for each copy.
#let order = json(bytes(sys.inputs.data))
#set document(title: "Írásbeli rendelkezés " + order.number)
#set text(size: 11.5pt, lang: "hu", hyphenate: false)
#show regex("\\S{40,}"): word => word.text.clusters().join(sym.zws)
#let signature(name, role) = align(center, stack(spacing: 4pt, name, line(length: 100%, stroke: 0.5pt), text(size: 9pt, role)))

#for copy in order.copies {
  set page(
    paper: "a5",
    margin: (x: 13mm, y: 17mm),
    header: text(size: 9pt)[#order.line #h(1fr) #strong(copy)],
    footer: text(size: 9pt)[#order.station, #order.number. sz. #h(1fr) #if order.practice [*Gyakorlás: forgalomban nem érvényes.*]],
  )
  align(center)[
    #text(size: 18pt, weight: "bold")[Írásbeli rendelkezés] \
    #order.station, #strong(order.number). szám
  ]
  block(width: 100%, stroke: (y: 0.8pt), inset: (y: 7pt), text(size: 13pt, weight: "bold", order.train))
  for sentence in order.sentences { block(above: 11pt, sentence) }
  block(above: 20pt, breakable: false, {
    order.dated
    v(20pt)
    grid(
      columns: (1fr, 1fr),
      gutter: 10mm,
      align: bottom,
      signature(text(size: 9pt, order.received), "a rendelkezést átvette"),
      signature(order.issuer, "forgalmi szolgálattevő"),
    )
  })
}
