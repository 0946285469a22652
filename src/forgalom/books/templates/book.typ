// A book: a table that runs over as many pages as it needs, with its headings on each.
#let books = json(bytes(sys.inputs.data))
#set document(title: books.first().title)
#set text(size: 9pt, hyphenate: false)
// A very long word must not run off the page.
#show regex("\\S{24,}"): word => word.text.clusters().join(sym.zws)

#for book in books {
  set page(
    paper: "a4",
    flipped: true,
    margin: (x: 12mm, top: 20mm, bottom: 16mm),
    header: [#text(size: 13pt, weight: "bold", book.title) #h(1fr) #book.subtitle],
    footer: context text(size: 7.5pt)[#book.seal.split(" ").map(box).join(" ") #h(1fr) #counter(page).display("1 / 1", both: true)],
  )
  let cell((words, spoken, span)) = table.cell(colspan: span, {
    words
    if spoken != "" [\ #emph(spoken)]
  })
  table(
    columns: book.columns.map(column => (calc.max(column.width, column.heading.clusters().len()) + 2) * 1fr),
    stroke: 0.4pt + luma(130),
    inset: 3.5pt,
    fill: (_, y) => if y == 0 { luma(230) },
    table.header(..book.columns.map(column => strong(column.heading))),
    ..book.rows.map(row => row.map(cell)).flatten(),
  )
}
