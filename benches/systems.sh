#!/usr/bin/env bash
# Prints the tables of docs/systems.md: two example systems beside the same ones as plain RTL, and the
# time that many instances take. It fails if a pair differs or a target is missed.
set -euo pipefail
# shellcheck source=benches/setup.sh
source "$(dirname "$0")/setup.sh"
# shellcheck source=benches/measure.sh
source "$root/benches/measure.sh"

printf '| system | LUTs | plain RTL | seconds to simulate | to prove | to prove the plain RTL |\n|---|---|---|---|---|---|\n'
for name in stopwatch command_parser; do
  source=$root/examples/$name.mmd
  plain=$root/benches/systems/$name.v
  fa2hdl "$source" -o ours.v
  read -r ours _ < <(cells ours.v)
  read -r theirs _ < <(cells "$plain")
  times=("$(seconds fa2hdl sim "$source")")
  times+=("$(seconds fa2hdl check "$source")")
  times+=("$(seconds fa2hdl check "$source" --design "$plain")")
  echo "| $name | $ours | $theirs |$(printf ' %s |' "${times[@]}")"
  ((10 * ours <= 11 * theirs)) || misses+=("$name takes more than 1.1 times the LUTs of plain RTL")
  for time in "${times[@]}"; do
    ((${time%.*} < 10)) || misses+=("a step for $name takes $time s")
  done
done

# Prints a system of so many counters, each of which counts the carries of the one before.
chain() {
  awk -v count="$1" 'BEGIN {
    print "{ \"inputs\": { \"go\": 1 }, \"outputs\": { \"done\": 1 }, \"instances\": {"
    for (i = 1; i <= count; i++) {
      printf "\"c%d\": { \"use\": \"std:counter\", \"unused\": [\"count\"],", i
      printf " \"connect\": { \"up\": \"%s\" } }%s\n", (i > 1 ? "c" (i - 1) ".carry" : "go"), (i < count ? "," : "")
    }
    print "}, \"wires\": { \"done\": \"c" count ".carry\" } }"
  }'
}

printf '\n| counters in a chain | seconds to generate | to prove |\n|---|---|---|\n'
totals=()
for count in 100 1000; do
  chain "$count" >chain.json
  to_generate=$(seconds fa2hdl chain.json -o chain.v)
  to_prove=$(seconds fa2hdl check chain.json)
  echo "| $count | $to_generate | $to_prove |"
  totals+=("($to_generate + $to_prove)")
done
awk "BEGIN { exit !(${totals[1]} <= 10 * ${totals[0]}) }" || misses+=("the time grows faster than the number of instances")

report_misses
