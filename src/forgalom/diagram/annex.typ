// A line's annex or list of changes: headings, track plans, tables and notes, in the order given.
#let paper = json(bytes(sys.inputs.data))
#set document(title: paper.title)
#set text(size: 9pt, lang: paper.language, hyphenate: false)
#set page(
  paper: "a4",
  margin: (x: 14mm, top: 16mm, bottom: 20mm),
  footer: context text(size: 7.5pt, grid(
    columns: (1fr, auto),
    gutter: 1em,
    [#paper.title \ #paper.footer],
    counter(page).display("1 / 1", both: true),
  )),
)
#show heading: set block(above: 1.8em, below: 0.9em)
// A very long word must not run off the page.
#show regex("\\S{40,}"): word => word.text.clusters().join(sym.zws)

#let small(words) = text(fill: luma(70), size: 8pt, words)

#let plan(part) = layout(room => {
  let scale = calc.min(0.85pt, room.width / part.width, 150mm / part.height)
  image(bytes(part.plan), format: "svg", width: part.width * scale)
})

// A row's remark runs under its cells, so that it widens no column.
#let rows(part) = {
  let count = part.rows.first().len()
  let headed = part.columns.len() > 0
  let head(words) = box(width: if count > 9 { 12mm } else { auto }, text(size: 8pt, hyphenate: true, strong(words)))
  let remarks = part.remarks + ("",) * (part.rows.len() - part.remarks.len())
  table(
    columns: if "even" in part { (1fr,) * count } else { count },
    stroke: 0.4pt + luma(130),
    inset: 3.5pt,
    fill: (_, y) => if y == 0 and headed { luma(230) },
    ..if headed { (table.header(..part.columns.map(head)),) },
    ..part.rows.zip(remarks).map(((cells, remark)) => {
      cells + if remark != "" { (table.cell(colspan: count, inset: (left: 12pt, y: 2.5pt), small[↑ #remark]),) }
    }).flatten(),
  )
}

#let set-out(parts) = for part in parts {
  if "heading" in part {
    heading(level: part.level, part.heading)
  } else if "note" in part {
    par(emph(part.note))
  } else if "plan" in part {
    block(plan(part))
  } else if part.rows.len() > 0 {
    block(breakable: part.rows.len() > 8, above: 1.3em, {
      block(sticky: true, below: 0.5em)[#strong(part.caption) #small(part.source)]
      rows(part)
    })
  }
}

#let title = block(below: 1.4em, text(size: 15pt, weight: "bold", paper.title))
#if paper.cover.len() > 0 {
  page(flipped: true, { title; set-out(paper.cover); columns(3, outline(title: none)) })
} else { title }
#set-out(paper.blocks)
