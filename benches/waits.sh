#!/usr/bin/env bash
# Prints the table of docs/speed.md for a proof, a testbench and the installation, each beside the
# work that another tool does for it. It fails if one misses its target.
#
# usage: benches/waits.sh [--install]
# With --install it also builds fa2hdl from cold, which takes minutes.
# Set FA2HDL to measure a binary that is built already.
set -euo pipefail
# shellcheck source=benches/setup.sh
source "$(dirname "$0")/setup.sh"
# shellcheck source=benches/measure.sh
source "$root/benches/measure.sh"

# Prints a row with the processor time of a command and its children, which must succeed. The
# target is in seconds, or - for none.
row() {
  local title=$1 target=$2 TIMEFORMAT='%2U %2S' times seconds
  shift 2
  times=$({ time "$@" >log.txt 2>&1; } 2>&1) || { cat log.txt >&2 && exit 1; }
  seconds=$(awk '{ printf "%.1f", $1 + $2 }' <<<"$times")
  echo "| $title | $seconds | $target |"
  if [ "$target" != - ] && awk "BEGIN { exit !($seconds > $target) }"; then
    misses+=("$title takes $seconds s")
  fi
}

# A ring of 200 states. State k waits k + 2 cycles and then adds k to a register, unless the
# register holds k: then it goes back to the start.
ring() {
  awk 'BEGIN {
    printf "{\"inputs\": {\"a\": 8}, \"outputs\": {\"o\": 8}, \"registers\": {\"r\": 16},\n"
    printf "\"start\": \"S0\", \"priority\": true, \"state_outputs\": {\n"
    for (k = 0; k < 200; k++) printf "\"S%d\": {\"o\": %d}%s\n", k, k, (k < 199 ? "," : "},")
    print "\"transitions\": ["
    for (k = 0; k < 200; k++) {
      printf "{\"from\": \"S%d\", \"after\": %d, \"to\": \"S%d\", \"set\": {\"r\": \"r + %d\"}},\n", k, k + 2, (k + 1) % 200, k
      printf "{\"from\": \"S%d\", \"when\": \"r == %d\", \"to\": \"S0\"}%s\n", k, k, (k < 199 ? "," : "]}")
    }
  }'
}

# The ring reads no input, so it has only one run. This follows the run until it repeats, and prints
# how many transitions it takes: within so many cycles, and at all. Staying in a state is one too.
transitions_of_ring() {
  awk -v limit="$1" '
    function take(name) { if (!(name in taken)) { taken[name]; all++; near += cycles <= limit } }
    BEGIN {
      for (k = r = 0; !((k, r) in seen); ) {
        seen[k, r]
        take((r == k ? "back" : "stay") k)
        if (r == k && k > 0) { cycles++; k = 0; continue }
        cycles += k + 2; take("on" k); r = (r + k) % 65536; k = (k + 1) % 200
      }
      print near, all
    }'
}

printf '| work | processor time, s | target, s |\n|---|--:|--:|\n'
random_table 3000 >large.txt
row "\`check\` of a random DFA of 3,000 states" 10 fa2hdl check large.txt
grep -q '^proved' log.txt || misses+=("the DFA is not proved")
fa2hdl large.txt -o fsm.v
row "Yosys alone turns that design into gates" - yosys -q -p 'read_verilog fsm.v; proc; techmap'

ring >ring.json
row "the testbench of a controller with 200 timed states" 5 fa2hdl ring.json -o ring.v --testbench ring_tb.v
row "Icarus compiles and runs that testbench" - sh -c 'iverilog -o ring ring_tb.v ring.v && vvp -n ring'
grep -q '^PASS' log.txt || misses+=("the testbench fails")
tested=$(sed -n 's|^// The tests take \([0-9]*\) of the 600 .*|\1|p' ring_tb.v)
read -r near possible < <(transitions_of_ring 1500000)
((tested >= near)) || misses+=("the testbench takes only $tested transitions")

if [ "${1:-}" = --install ]; then
  row "\`cargo install\` from cold" 455 cargo install --locked --path "$root" --root installed --target-dir built
fi

printf '\nThe testbench takes %d of the 600 transitions. ' "$tested"
printf 'The controller can take %d, and %d of them within 1,500,000 cycles.\n' "$possible" "$near"
report_misses
