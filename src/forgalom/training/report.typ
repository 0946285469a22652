// The debrief of one exercise.
#let report = json(bytes(sys.inputs.data))
#let words = report.words
#set document(title: report.title)
#set text(size: 10pt, lang: report.language, hyphenate: false)
#set page(paper: "a4", margin: 20mm, footer: context text(size: 8pt)[#words.footer #h(1fr) #counter(page).display("1 / 1", both: true)])
#set table(stroke: (x: none, y: 0.4pt + luma(170)), inset: (x: 2pt, y: 4pt))
// A very long word must not run off the page.
#show regex("\\S{70,}"): word => word.text.clusters().join(sym.zws)

#text(size: 17pt, weight: "bold", report.title)

#report.particulars.join(linebreak())

#block(width: 100%, inset: 10pt, stroke: 0.8pt)[
  #text(size: 13pt, weight: "bold", report.verdict) \
  #report.remarks
  #table(columns: (1fr, auto), align: (left, right), ..report.summary.flatten())
]

#heading(level: 2, report.briefing.first())
#report.briefing.last()

#heading(level: 2, words.goals)
#table(columns: (1fr, auto), align: (left, right), ..report.goals.flatten())

#heading(level: 2, words.findings)
#if report.findings.len() == 0 { words.faultless }
#for finding in report.findings {
  block(breakable: false, grid(columns: (18mm, 1fr), finding.time, {
    strong(finding.kind)
    if finding.did != "" [\ #words.did: #finding.did]
    [\ #finding.what]
    if finding.should != "" [\ #emph(words.should): #finding.should]
    if finding.rule != "" [\ #text(size: 8.5pt, fill: luma(70), finding.rule)]
  }))
}
