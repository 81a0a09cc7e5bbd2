// Finds the characters that no font has. They all come out as the same empty box.
#set text(font: "Libertinus Serif", top-edge: "bounds", bottom-edge: "bounds")
#context {
  let empty-box = measure("\u{10FFFD}")
  let lacking = json(bytes(sys.inputs.characters)).filter(character => measure(character) == empty-box)
  [#metadata(lacking) <lacking>]
}
