// Sets the boxes of mathematics.py.
#let signs = (
  "+": $+$, "−": $-$, "×": $times$, "/": $\/$, ",": $, med$, "′": $prime$, "∗": $ast$,
  "=": $=$, "≠": $!=$, "<": $<$, "≤": $<=$, ">": $>$, "≥": $>=$,
).pairs().map(((name, equation)) => (name, equation.body)).to-dict()

#let set-box((tag, letters, parts)) = {
  if tag == "mn" or tag == "mtext" { return text(letters) }
  if tag == "mo" { return signs.at(letters) }
  if tag == "mi" { return $#symbol(letters)$.body }
  if tag == "mspace" { return h(0.15em) }
  if tag == "result" { return math.bold(letters) }
  let inner = parts.map(set-box)
  if tag == "mrow" { inner.join() }
  else if tag == "msub" { math.attach(inner.first(), br: inner.last()) }
  else if tag == "msup" { math.attach(inner.first(), tr: inner.last()) }
  else if tag == "msubsup" { math.attach(inner.first(), br: inner.at(1), tr: inner.last()) }
  else if tag == "mfrac" { math.frac(..inner.map(math.display)) }
  else if tag == "msqrt" { math.sqrt(..inner) }
  else if tag == "mroot" { math.root(..inner.rev()) }
  else if letters == "||" { math.abs(..inner) }
  else { $(#inner.first())$.body }
}

// A piece never breaks. One that starts with a sign is set as if something stood before it.
#let set-piece(piece) = {
  let (tag, _, parts) = piece
  let lead = if tag == "mrow" and parts.first().first() == "mo" { math.class("normal", []) }
  box(inset: (y: 1pt), math.equation(math.display(lead + set-box(piece))))
}
