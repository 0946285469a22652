// A desk's graph, a page to each span of hours. It follows sheet.typ.
#set document(title: data.title)
#set text(size: 9pt, hyphenate: false)

#for span in data.pages {
  set page(
    paper: "a4",
    flipped: true,
    margin: (x: 10mm, top: 17mm, bottom: 13mm),
    header: [#text(size: 13pt, weight: "bold", data.title) #h(1fr) #span.period],
    footer: context text(size: 7.5pt)[#data.seal #h(1fr) #counter(page).display("1 / 1", both: true)],
  )
  graph(data.sheet, span, 165mm)
  text(size: 8pt, key(data.key))
  pagebreak(weak: true)
}
