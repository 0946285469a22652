// A line's annex or list of changes: headings, track plans, tables and notes, in the order given.
#let paper = json(bytes(sys.inputs.data))
#set document(title: paper.title)
#set text(size: 9pt, lang: paper.language, hyphenate: false)
#set page(
  paper: "a4",
  flipped: true,
  margin: (x: 14mm, top: 16mm, bottom: 16mm),
  footer: context text(size: 7.5pt)[#paper.title. #paper.footer #h(1fr) #counter(page).display("1 / 1", both: true)],
)
#show heading: set block(above: 1.6em, below: 0.9em)
// A very long word must not run off the page.
#show regex("\\S{40,}"): word => word.text.clusters().join(sym.zws)

#text(size: 17pt, weight: "bold", paper.title)
#if paper.contents { columns(2, outline(title: none)) ; pagebreak() }

#for part in paper.blocks {
  if "heading" in part {
    heading(level: part.level, part.heading)
  } else if "note" in part {
    par(emph(part.note))
  } else if "plan" in part {
    let scale = calc.min(1pt, 269mm / part.width, 150mm / part.height)
    block(image(bytes(part.plan), format: "svg", width: part.width * scale))
  } else if part.rows.len() > 0 {
    block(breakable: part.rows.len() > 8, above: 1.3em, {
      block(sticky: true, below: 0.5em)[#strong(part.caption) #text(fill: luma(70), size: 8pt, part.source)]
      table(
        columns: if "even" in part { (1fr,) * part.columns.len() } else { part.rows.first().len() },
        stroke: 0.4pt + luma(130),
        inset: 3.5pt,
        fill: (_, y) => if y == 0 and part.columns.len() > 0 { luma(230) },
        ..if part.columns.len() > 0 { (table.header(..part.columns.map(strong)),) },
        ..part.rows.flatten(),
      )
    })
  }
}
