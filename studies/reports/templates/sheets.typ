// The sheets of a package: the cover, the contents, and the title block around each part.
#import "blocks.typ": colors, in-columns, ink, set-blocks, sheet-of, small, soft

#let data = json("document.json")
#let project = data.project
#let names = (
  name: "Project", address: "Address", client: "Client", number: "Job number", engineer: "Engineer",
  checker: "Checker", date: "Date", revision: "Revision",
)
#let seal = 1.5in
#let edge = (left: 0.75in, right: 0.5in, top: 0.4in, bottom: 0.6in)
#let sheet-width = (us-letter: 8.5in, a4: 210mm).at(data.paper) - edge.left - edge.right

#set document(title: data.title, author: project.engineer, date: none)
#set text(font: "Libertinus Serif", size: 9pt, fill: ink, lang: "en", hyphenate: false, ligatures: false)
#set par(leading: 0.45em, spacing: 6pt, linebreaks: "simple")
#set list(indent: 1pt, body-indent: 4pt, spacing: 4pt)
#show heading.where(level: 1): it => block(above: 18pt, below: 7pt, sticky: true, text(size: 14pt, it.body))
#show heading.where(level: 2): it => block(above: 11pt, below: 5pt, sticky: true, text(size: 10.5pt, it.body))
#show heading.where(level: 3): it => block(above: 9pt, below: 4pt, sticky: true, text(size: 9pt, it.body))

#let caption(body) = text(size: 6pt, fill: soft, tracking: 0.4pt, upper(body))
#let field(name, body) = stack(spacing: 3.5pt, caption(name), body)
#let logo(width, height) = if data.logo != none { image(data.logo, width: width, height: height, fit: "contain") }
#let sheet-number = context [Sheet #here().page() of #counter(page).final().first()]

#let boxes(widths, ..cells) = grid(columns: widths, inset: 4pt, stroke: (x, _) => (left: if x > 0 { 0.4pt }), ..cells)

// Long text gets smaller type and a wider box.
#let long-text = 60
#let entry(key, size: 9pt) = {
  let letters = project.at(key)
  text(size: if letters.clusters().len() > long-text { 6.5pt } else { size }, letters + sym.zws)
}
#let share(key, minimum) = calc.max(minimum, calc.min(project.at(key).clusters().len(), long-text) / 14) * 1fr

// The rows of the title block that every sheet has alike.
#let project-row(height) = {
  let name = stack(spacing: 4pt, strong(entry("name", size: 11pt)), entry("address"))
  let cells = (field("Project", name), field("Client", entry("client")))
  let widths = (4fr, share("client", 2))
  if data.logo == none { boxes(widths, rows: height, ..cells) } else {
    boxes((auto, ..widths), rows: height, logo(0.95in, 0.5in), ..cells)
  }
}
#let signature-row(height) = {
  let minimum = (number: 1.1, engineer: 1.4, checker: 1.4, date: 1.1, revision: 0.9)
  boxes(
    minimum.pairs().map(pair => share(..pair)), rows: height,
    ..minimum.keys().map(key => field(names.at(key), entry(key))),
  )
}

#let fails(part) = part.status not in ("", "pass")
#let seal-space(part) = {
  caption("Seal")
  if fails(part) { place(center + horizon, text(fill: colors.bad, weight: "bold")[Not for construction]) }
}

#let title-block(part, heights) = {
  let subject = text(weight: "bold", size: 10pt, part.mark) + if part.mark != "" { h(6pt) } + part.subject
  let status = if fails(part) {
    grid.cell(fill: colors.bad, text(fill: white, weight: "bold", size: 10pt, upper(part.status)))
  } else if part.has_waiver {
    text(fill: colors.waived, weight: "bold")[PASS \ with waiver]
  } else if part.status == "pass" { text(fill: colors.ok, "PASS") }
  let last-row = boxes(
    (1fr, 1in, 1.3in), rows: heights.last(), align: (left, center + horizon, center + horizon),
    block(height: 100%, clip: true, outset: 2pt, field(if part.mark == "" { "Subject" } else { "Member" }, subject)),
    status, strong(sheet-number),
  )
  grid(
    columns: (1fr, seal), rows: heights, align: top, stroke: 0.6pt,
    project-row(heights.at(0)), grid.cell(rowspan: 3, inset: 4pt, seal-space(part)), signature-row(heights.at(1)), last-row,
  )
}

#let footer = text(size: 6.5pt, fill: soft, data.imprint + if data.lacking != "" { linebreak() + data.lacking })
#set page(paper: data.paper, margin: edge, footer: footer, footer-descent: 8pt, header-ascent: 10pt)

#if data.cover != () {
  page(margin: (..edge, top: 0.9in), footer: footer + h(1fr) + strong(sheet-number), {
    place(bottom + right, float: true, rect(
      width: 2.2in, height: 2.2in, stroke: 0.6pt, align(top + left, seal-space(data.parts.first())),
    ))
    align(left, logo(auto, 0.9in))
    v(0.7in)
    text(size: 10pt, fill: soft, tracking: 1.2pt, "STRUCTURAL CALCULATIONS")
    let size = if data.title.clusters().len() > 2 * long-text { 14pt } else { 26pt }
    block(above: 12pt, below: 14pt, text(size: size, weight: "bold", data.title))
    line(length: 100%, stroke: 0.8pt)
    set text(size: 11pt)
    block(above: 12pt, below: 24pt, grid(
      columns: (1in, 1fr), row-gutter: 8pt,
      ..for (key, name) in names { if project.at(key) != "" { (text(fill: soft, name), project.at(key)) } },
    ))
    set text(size: 10pt)
    set-blocks(data.cover)
  })
}

#let contents = {
  heading(level: 1, "Contents")
  set text(size: 8.5pt)
  let line((name, anchor)) = link(label(anchor), name) + h(0.6em) + h(1fr) + sheet-of(anchor)
  in-columns(data.contents.map(line), 2)
}

#context {
  // The title block is as tall as the seal, and taller where the project's text needs it.
  let needed(row, minimum) = calc.max(minimum, measure(row(auto), width: sheet-width - seal).height)
  let heights = (needed(project-row, 46pt), needed(signature-row, 27pt), 35pt)
  for (count, part) in data.parts.enumerate() {
    page(margin: (..edge, top: edge.top + heights.sum() + 10pt), header: title-block(part, heights), {
      if count == 0 and data.cover != () { contents }
      if part.kicker != "" { block(below: 0pt, caption(part.kicker)) + v(6pt, weak: true) }
      set-blocks(part.blocks)
    })
  }
}
