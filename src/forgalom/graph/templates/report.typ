// The what-if report. It follows sheet.typ.
#set document(title: data.title)
#set text(size: 9pt, hyphenate: false)
#let heading-of(side) = [#text(size: 13pt, weight: "bold", data.title) #h(1fr) #side]
#set page(
  paper: "a4",
  flipped: true,
  margin: (x: 10mm, top: 17mm, bottom: 13mm),
  header: heading-of[],
  footer: context text(size: 7.5pt)[#data.seal #h(1fr) #counter(page).display("1 / 1", both: true)],
)

#let figures((headings, ..rows)) = table(
  columns: (1fr, ..headings.slice(1).map(_ => auto)),
  align: (x, _) => if x == 0 { left } else { right },
  stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(200) }),
  inset: 3.5pt,
  table.header(..headings.map(strong)),
  ..rows.flatten(),
)

#let curves(width, height) = {
  let pens = ((paint: luma(90), thickness: 1.2pt, dash: "dashed"), 1.6pt + colours.freight).slice(-data.curves.len())
  strong(data.curve)
  pad(left: 18pt, top: 4pt, bottom: 22pt, block(width: width, height: height, {
    for percent in range(0, 101, step: 20) {
      place(dy: height * (1 - percent / 100), line(length: width, stroke: 0.3pt + luma(200)))
      at(-104pt, height * (1 - percent / 100), str(percent), side: right)
    }
    for step in range(7) {
      place(dx: width * step / 6, line(angle: 90deg, length: height, stroke: 0.3pt + luma(200)))
      at(width * step / 6, height + 8pt, str(data.longest * step / 6))
    }
    at(width / 2, height + 20pt, data.minutes)
    for (shares, stroke) in data.curves.zip(pens) {
      let points = shares.enumerate().map(((step, share)) => (width * step / (shares.len() - 1), height * (1 - share)))
      place(curve(stroke: stroke, curve.move(points.first()), ..points.slice(1).map(curve.line)))
    }
    let names = data.names.zip(pens).map(((name, stroke)) => [#box(height: 3pt, line(length: 18pt, stroke: stroke)) #name])
    place(bottom + right, box(fill: white, inset: 6pt, align(left, names.join(linebreak()))))
  }))
}

#if data.changes.len() > 0 { par(text(size: 11pt, weight: "bold", data.changes.join(" "))) }
#par(data.conditions.join(" "))
#for finding in data.findings { par(finding) }
#v(4pt)
#grid(columns: (1fr, 1fr), gutter: 12mm, stack(spacing: 7mm, ..data.tables.map(figures)), curves(122mm, 105mm))

#for each in data.lines {
  for span in each.pages {
    set page(header: heading-of(span.period))
    set block(spacing: 4pt)
    for drawn in each.graphs {
      strong(drawn.caption)
      graph(drawn.sheet, span, 170mm / each.graphs.len() - 10mm, spread: drawn.spread)
    }
    text(size: 8pt, key(each.key))
    pagebreak(weak: true)
  }
}
