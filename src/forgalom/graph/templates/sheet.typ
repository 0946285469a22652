// Draws a train graph. Every kind of line differs in more than colour, for a black and white printer.
#let data = json(bytes(sys.inputs.data))
#let colours = (passenger: black, freight: rgb("#1558b0"), warning: rgb("#b8281d"), slow: rgb("#a86a00"))
#let pen(style, kind) = (
  planned: (paint: luma(135), thickness: 0.35pt),
  actual: (paint: colours.at(kind), thickness: if kind == "freight" { 0.8pt } else { 1.3pt }, join: "round"),
  forecast: (paint: colours.at(kind), thickness: 0.9pt, dash: (3pt, 2pt)),
  spread: (paint: rgb("#2e9e5b").transparentize(70%), thickness: 1.4pt),
).at(style)
#let hatch(paint, size, from, to) = tiling(size: (size, size), place(line(start: from, end: to, stroke: 0.4pt + paint)))
#let shading = (
  closed: (fill: hatch(colours.warning, 4pt, (0%, 100%), (100%, 0%)), stroke: 0.5pt + colours.warning),
  work: (fill: none, stroke: (paint: colours.freight, thickness: 0.7pt, dash: "dashed")),
  restriction: (fill: hatch(colours.slow, 5pt, (0%, 0%), (100%, 100%)), stroke: 0.4pt + colours.slow),
  intervals: (fill: colours.slow.transparentize(85%), stroke: 0.4pt + colours.slow),
  failure: (fill: none, stroke: (paint: colours.warning, thickness: 0.7pt, dash: "dotted")),
  held: (fill: black.transparentize(93%), stroke: none),
)
#let signs = (
  conflict: polygon.regular(size: 9pt, vertices: 3, fill: white, stroke: 1pt + colours.warning),
  meet: circle(radius: 3.5pt, stroke: 0.7pt),
)

#let key(words) = for (kind, name) in words {
  let sample = if kind in shading { rect(width: 14pt, height: 6pt, ..shading.at(kind)) } else if kind in signs {
    signs.at(kind)
  } else {
    let stroke = if kind == "freight" { pen("actual", kind) } else { pen(kind, "passenger") }
    box(height: 3pt, line(length: 14pt, stroke: stroke))
  }
  box[#box(sample) #if kind == "freight" { emph(name) } else { name }]
  h(9pt)
}

// Puts the middle of something at a point.
#let at(x, y, body, side: center) = place(dx: x - 100pt, dy: y - 20pt, box(width: 200pt, height: 40pt, align(side + horizon, body)))

// `spread` holds further paths, which are drawn faintly.
#let graph(sheet, span, height, spread: ()) = layout(size => {
  let (margin, width) = (96pt, size.width - 96pt - 30pt)
  let (first, last) = (sheet.places.first().x, sheet.places.last().x)
  let (per-second, per-metre) = (width / (span.until - span.since), (height - 12pt) / (last - first))
  let across(time) = (time - span.since) * per-second
  let down(x) = 6pt + (x - first) * per-metre
  let within(time) = span.since <= time and time <= span.until
  let path(points, stroke) = if points.len() > 1 and points.first().at(0) < span.until and points.last().at(0) > span.since {
    let (start, ..rest) = points.map(((time, x)) => (across(time), down(x)))
    place(curve(stroke: stroke, curve.move(start), ..rest.map(curve.line)))
  }
  set text(size: 7pt)
  block(height: height + 12pt, {
    for (time, label) in span.ticks { at(margin + across(time), 4pt, label) }
    for each in sheet.places {
      let name = text(weight: if each.major { "bold" } else { "regular" }, each.name)
      at(margin - 103pt, 12pt + down(each.x), name, side: right)
      at(margin + width + 103pt, 12pt + down(each.x), each.chainage, side: left)
    }
    place(dx: margin, dy: 12pt, block(width: width, height: height, clip: true, stroke: 0.4pt, {
      for (time, label) in span.ticks {
        let grey = if calc.rem(time, 3600) == 0 { 150 } else if label != "" { 195 } else { 225 }
        place(dx: across(time), line(angle: 90deg, length: height, stroke: 0.3pt + luma(grey)))
      }
      for each in sheet.places {
        let stroke = if each.major { 0.5pt + luma(90) } else { (paint: luma(170), thickness: 0.3pt, dash: "dashed") }
        place(dy: down(each.x), line(length: width, stroke: stroke))
      }
      for (index, band) in sheet.bands.enumerate() {
        let end = if band.until != none { band.until } else if band.kind == "held" and sheet.now != none { sheet.now } else { span.until }
        let (x0, x1) = (across(calc.max(band.since, span.since)), across(calc.min(end, span.until)))
        let (y0, y1) = (down(band.x0) - 2pt, down(band.x1) + 2pt)
        if x1 > x0 {
          place(dx: x0, dy: y0, rect(width: x1 - x0, height: y1 - y0, ..shading.at(band.kind)))
          let words = box(fill: white, outset: 1pt, text(size: 6pt, band.text))
          let row = calc.rem(sheet.bands.slice(0, index).filter(other => other.x0 == band.x0).len(), 3)
          if band.kind != "held" and x1 - x0 > 30pt { place(dx: x0 + 3pt, dy: y0 + 6pt + row * 7pt, words) }
        }
      }
      for points in spread { path(points, pen("spread", "passenger")) }
      for style in ("planned", "forecast", "actual") {
        for train in sheet.trains { path(train.at(style), pen(style, train.kind)) }
      }
      for train in sheet.trains {
        let spots = train.labels.filter(spot => 8pt < across(spot.at(0)) and across(spot.at(0)) < width - 8pt)
        let ran = train.actual.len() + train.forecast.len() > 0
        let name = text(fill: if ran { colours.at(train.kind) } else { luma(110) }, train.number)
        if train.kind == "freight" { name = emph(name) }
        if train.cancelled { name = strike(name) }
        if spots.len() > 0 {
          for (time, x, speed, minutes) in (spots.first(), spots.last()).dedup() {
            let late = if minutes > 0 { text(fill: colours.warning)[ +#minutes] }
            let angle = calc.atan2(per-second.pt(), speed * per-metre.pt())
            at(across(time), down(x), rotate(angle, move(dy: -6pt, name + late)))
          }
        }
      }
      for (kind, marks) in (conflict: sheet.conflicts, meet: sheet.meets) {
        for mark in marks.filter(mark => within(mark.at)) { at(across(mark.at), down(mark.x), signs.at(kind)) }
      }
      if sheet.now != none and within(sheet.now) {
        place(dx: across(sheet.now), line(angle: 90deg, length: height, stroke: 0.8pt + rgb("#1d7a3f")))
      }
    }))
  })
})
