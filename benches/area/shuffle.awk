# The same KISS2 machine with meaningless state names and its rows in another order.
function below(limit) {
  seed = seed * 48271 % 2147483647
  return seed % limit
}
function alias(name) {
  if (name != "*" && !(name in aliases)) aliases[name] = "z" below(1000) "_" count++
  return name == "*" ? name : aliases[name]
}
BEGIN { seed = 1 }
{ sub(/#.*/, ""); sub(/\r/, "") }
$1 == ".i" || $1 == ".o" { print }
$1 == ".r" { start = $2 }
NF == 4 && $1 !~ /^\./ {
  if (start == "" && $2 != "*") start = $2
  rows[++total] = $1 " " alias($2) " " alias($3) " " $4
}
END {
  print ".r " alias(start)
  for (; total > 0; total--) {
    place = below(total) + 1
    print rows[place]
    rows[place] = rows[total]
  }
}
