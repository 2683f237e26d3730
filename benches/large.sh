#!/usr/bin/env bash
# Prints the table of measurements in docs/hardware.md.
#
# FOLDER holds rules/brill100.txt. Set FA2HDL to measure a binary that is built already.
set -euo pipefail
if [ $# -ne 1 ] || [ ! -f "$1/rules/brill100.txt" ]; then
  echo "usage: $0 FOLDER, where FOLDER has rules/brill100.txt" >&2
  exit 2
fi
rules=$(cd "$1" && pwd)/rules/brill100.txt
# shellcheck source=benches/setup.sh
source "$(dirname "$0")/setup.sh"

# One row of `fa2hdl synth` figures.
row() {
  fa2hdl synth "${@:2}" 2>/dev/null | awk -F '  +' -v label="$1" '
    function figure(name) { return value[name] ~ /^[0-9]/ ? value[name] + 0 : "-" }
    { value[$1] = $2 }
    END {
      printf "| %s |", label
      count = split("LUTs;flip-flops;logic cells;block RAMs;Fmax;Fmax, ports registered;throughput", names, ";")
      for (i = 1; i <= count; i++) printf " %s |", figure(names[i])
      print ""
    }'
}

echo '| design | LUTs | flip-flops | logic cells | block RAMs | MHz | MHz, ports registered | Gbit/s |'
echo '|---|--:|--:|--:|--:|--:|--:|--:|'
row '30th symbol from the end, nfa' --regex '(0|1)*1(0|1){29}' --arch nfa --omit trap
row '10th symbol from the end, rom' --regex '(0|1)*1(0|1){9}' --arch rom
row "\`^id=[0-9]{500};\`, nfa" --regex '^id=[0-9]{500};' --arch nfa
for target in ice40 xilinx; do
  row "\`a[a-z]{500};\` searched, nfa, $target" --regex 'a[a-z]{500};' --search --arch nfa --target "$target"
done
row '100 Brill rules, nfa' --rules "$rules" --search --omit trap --arch nfa
head -20 "$rules" >twenty.txt
for stride in 1 4; do
  row "20 Brill rules, nfa, stride $stride" --rules twenty.txt --search --omit trap --arch nfa --stride "$stride"
done
for architecture in fsm nfa; do
  for stride in 1 2 4 8; do
    row "a request, $architecture, stride $stride" --regex 'GET /[a-z]+\.html' --search --arch "$architecture" --stride "$stride"
  done
done
