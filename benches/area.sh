#!/usr/bin/env bash
# Measures every figure in docs/area.md, prints its tables, and draws docs/images/area.svg.
#
# FOLDER holds kiss2/*.kiss2 and rules/*.txt. PART is `machines` or `large`; without it both run.
# Set FA2HDL to measure a binary that is built already.
set -euo pipefail
if [ $# -lt 1 ] || [ ! -d "$1/kiss2" ] || [ ! -d "$1/rules" ]; then
  echo "usage: $0 FOLDER [PART], where FOLDER has kiss2/ and rules/" >&2
  exit 2
fi
folder=$(cd "$1" && pwd)
part=${2:-}
cd "$(dirname "$0")/.."
root=$PWD
scripts/install-tools.sh
if [ -z "${FA2HDL:-}" ]; then
  cargo build --quiet --release
  FA2HDL=$root/target/release/fa2hdl
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
TIMEFORMAT='%U %S'

# The processor time of a command, in seconds.
seconds() {
  { time "$@" >/dev/null 2>&1; } 2>&1 | awk '{ printf "%.2f", $1 + $2 }'
}

# The LUT4s of a Verilog file, whose netlist is left beside it.
luts() {
  yosys -p "read_verilog $1; synth_ice40 -nobram -json $1.json" | awk '/SB_LUT4/ { n = $2 } END { print n + 0 }'
}

fmax() {
  nextpnr-ice40 --hx8k --package ct256 --pcf-allow-unconstrained --timing-allow-fail --seed 1 --json "$1.json" 2>&1 |
    awk '/Max frequency/ { for (i = 1; i <= NF; i++) if ($(i + 1) == "MHz" && !seen[NR]++) f = $i } END { print f + 0 }'
}

# The smallest of the four plain styles, and its clock rate.
plain() {
  for style in 00 01 10 11; do
    awk -v recode="${style:0:1}" -v unknown="${style:1:1}" -f "$root/benches/area/plain.awk" "$1" >"plain$style.v"
    echo "$(luts "plain$style.v") plain$style.v"
  done | sort -n | { read -r count file && cat >/dev/null && echo "$count $(fmax "$file")"; }
}

# A row for each machine; benches/area/summary.awk names the columns.
machines() {
  for file in "$folder"/kiss2/*.kiss2; do
    name=$(basename "$file" .kiss2)
    echo "$name" >&2
    time=$(seconds "$FA2HDL" "$file" --optimize -o optimized.v)
    "$FA2HDL" synth "$file" --arch fsm --best -o best.v >ranking.txt 2>/dev/null
    awk -f "$root/benches/area/shuffle.awk" "$file" >shuffled.kiss2
    "$FA2HDL" shuffled.kiss2 --optimize -o shuffled.v 2>/dev/null
    if ! "$FA2HDL" check "$file" --design optimized.v best.v shuffled.v >proofs.txt 2>&1; then
      cat proofs.txt >&2
      exit 1
    fi
    figures=$(awk -F '  +' '
      NR == 2 { best = $2 }
      { luts[$1] = $2; fmax[$1] = $5 + 0 }
      END { print luts["--encoding binary"], luts["--encoding one-hot"], luts["--optimize"], fmax["--optimize"], best }' ranking.txt)
    echo "$name $(awk 'NR == 1 { print $8 }' optimized.v) $(plain "$file") $figures $(luts shuffled.v) $time"
  done
}

# One row of a table of `fa2hdl synth` figures.
row() {
  local label=$1
  shift
  "$FA2HDL" synth "$@" 2>/dev/null | awk -F '  +' -v label="$label" '
    { value[$1] = $2 }
    END { print "| " label " | " value["LUTs"] " | " value["flip-flops"] " | " value["block RAMs"] " | " value["Fmax"] " | " value["throughput"] " |" }'
}

large() {
  echo '| design | LUT4s | flip-flops | block RAMs | Fmax | throughput |'
  echo '|---|---:|---:|---:|---:|---:|'
  row '30th symbol from the end, nfa' --regex '(0|1)*1(0|1){29}' --arch nfa --omit trap
  row '10th symbol from the end (1,024 states), rom' --regex '(0|1)*1(0|1){9}' --arch rom
  for file in "$folder"/rules/*.txt; do
    rules=(--rules "$file" --search --omit trap --arch nfa)
    # Larger sets have more outputs than the device has pins.
    if [ "$(wc -l <"$file")" -le 150 ]; then
      row "$(basename "$file"), nfa" "${rules[@]}"
    fi
    echo "$(basename "$file") is generated in $(seconds "$FA2HDL" "${rules[@]}") s" >>times.txt
  done
  for architecture in fsm nfa; do
    for stride in 1 2 4 8; do
      row "search for a request, $architecture, stride $stride" --regex 'GET /[a-z]+\.html' --search --arch "$architecture" --stride "$stride"
    done
  done
  echo
  cat times.txt
}

if [ "$part" != large ]; then
  machines >rows.txt
  awk -f "$root/benches/area/summary.awk" rows.txt
  awk '$3 > 0' rows.txt | sort -k3,3n | awk -f "$root/benches/area/plot.awk" >"$root/docs/images/area.svg"
  echo
fi
if [ "$part" != machines ]; then
  large
fi
