# The tables of docs/area.md, from a row for each machine: name, states after --optimize, plain LUTs,
# plain Fmax, binary LUTs, one-hot LUTs, optimized LUTs, optimized Fmax, best LUTs, LUTs after
# shuffling, and seconds to optimize.
function add(label, luts) {
  if (!(label in sum)) labels[++count] = label
  # A design of no LUTs counts as one, or the mean would be 0.
  ratio = (luts > 0 ? luts : 1) / $3
  sum[label] += log(ratio)
  if (ratio > worst[label]) { worst[label] = ratio; owner[label] = $1 }
}
function rate(mhz) { return mhz > 0 ? sprintf("%.0f", mhz) : "-" }
{ rows[NR] = sprintf("| %s | %d | %d | %d | %d | %d | %d | %d | %s | %s |", $1, $3, $5, $6, $7, $10, $9, $2, rate($4), rate($8)) }
$11 > slowest { slowest = $11; slowest_name = $1 }
$3 > 0 {
  machines++
  add("readable, the better of binary and one-hot", $5 < $6 ? $5 : $6)
  add("`--optimize`", $7)
  add("`--optimize`, states renamed and rows shuffled", $10)
  add("`synth --best`", $9)
}
$3 > 0 && $4 > 0 && $8 > 0 { timed++; plain_rate += log($4); own_rate += log($8) }
END {
  print "| LUT4s over plain Verilog, " machines " machines | geometric mean | worst |"
  print "|---|---:|---|"
  for (i = 1; i <= count; i++) {
    label = labels[i]
    printf "| %s | %.2f | %.2f (%s) |\n", label, exp(sum[label] / machines), worst[label], owner[label]
  }
  printf "\nFmax, geometric mean over %d machines: plain %.0f MHz, `--optimize` %.0f MHz.\n", timed, exp(plain_rate / timed), exp(own_rate / timed)
  printf "The longest `--optimize` takes %.1f s of processor time (%s).\n\n", slowest, slowest_name
  print "| machine | plain | binary | one-hot | optimized | shuffled | best | states left | plain MHz | optimized MHz |"
  print "|---|---:|---:|---:|---:|---:|---:|---:|---:|---:|"
  for (i = 1; i <= NR; i++) print rows[i]
}
