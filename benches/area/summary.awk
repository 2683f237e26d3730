# Prints the table of docs/area.md, and writes the figures of each machine to the file `results`.
# It reads a row for each machine, whose columns are:
#   1 the set, 2 the name
#   3 to 6 LUT4s: plain, readable, optimized, and optimized after shuffling
#   7 and 8 logic cells, 9 and 10 LUT6s, 11 and 12 Fmax: each plain, and optimized
#   13 the seconds that --optimize takes
function add(group,    column, own) {
  machines[group]++
  for (column in plain) {
    # A design of no LUTs counts as one, or the mean would be 0. One with no clock rate is left out.
    own = $column > 0 || column + 0 == 12 ? $column : 1
    if ($column != "-" && own > 0 && $plain[column] > 0) {
      sum[group, column] += log(own / $plain[column])
      count[group, column]++
    }
  }
}
function mean(group, title,    column, line) {
  line = "| " title " | " machines[group] " |"
  for (column = 3; column <= 12; column++) {
    if (!(column in plain)) continue
    line = line (count[group, column] ? sprintf(" %.2f |", exp(sum[group, column] / count[group, column])) : " |")
  }
  print line
}
function rate(mhz) { return mhz > 0 ? sprintf("%.0f", mhz) : "-" }
BEGIN {
  # The column that each is measured against.
  plain[4] = plain[5] = plain[6] = 3; plain[8] = 7; plain[10] = 9; plain[12] = 11
  middling = " bbsse cse dk16 ex1 keyb planet pma s1 s820 sand styr tma "
  OFS = "\t"
  print "set", "machine", "lut4_plain", "lut4_readable", "lut4_optimized", "lut4_shuffled", "cells_plain", \
    "cells_optimized", "lut6_plain", "lut6_optimized", "mhz_plain", "mhz_optimized" >results
}
$13 > slowest { slowest = $13; slowest_name = $2 }
$3 > 0 {
  add($1)
  if ($1 == "lgsynth" && index(middling, " " $2 " ")) add("middling")
  print $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, rate($11), rate($12) >results
}
END {
  print "| set | machines | LUT4s, readable | LUT4s, optimized | LUT4s, shuffled | logic cells | LUT6s | Fmax |"
  print "|---|--:|--:|--:|--:|--:|--:|--:|"
  mean("lgsynth", "LGSynth91")
  mean("middling", "of those, the most tuned on")
  mean("learned", "learned and drawn")
  mean("controllers", "controllers")
  printf "\nThe longest `--optimize` takes %.1f s of processor time (%s).\n", slowest, slowest_name
}
