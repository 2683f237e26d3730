# Prints a random state diagram in Mermaid, with up to `words` words in each label.

# Park and Miller's generator, since that of awk differs from one awk to the next.
function below(limit) {
  seed = seed * 16807 % 2147483647
  return seed % limit
}

function label(  text, count) {
  for (count = 1 + below(words); count > 0; count--) text = text " " vocabulary[1 + below(known)]
  return text
}

BEGIN {
  known = split("go;!ready;&&;count == LAST;||;/ at <= at + 1,;TIME_OUT;(a | b)", vocabulary, ";")
  seed = int(1000 * states + 100 * arrows_per_state + words)
  stem = below(2) ? "s" : "WAIT_FOR_"
  print "stateDiagram-v2\n[*] --> " stem 0
  for (arrow = 1; arrow <= states * arrows_per_state; arrow++) {
    # The first arrows make every state reachable.
    from = below(arrow < states ? arrow : states)
    to = arrow < states ? arrow : below(states)
    print stem from " --> " stem to " :" label()
    if (arrow < states && words > 1 && below(2)) print stem to " :" label()
  }
}
