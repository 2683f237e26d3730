#!/usr/bin/env bash
# Prints the tables of docs/properties.md: the sizes of checkers beside GHDL's synthesis of the same
# properties in PSL, and the times of some proofs. It fails if a pair differs or a target is missed.
# GHDL 2.0 synthesizes PSL wrongly, so GHDL must be the command of version 5 or later:
#   GHDL=$PWD/target/current-tools/simulators/bin/ghdl benches/properties.sh
set -euo pipefail
# shellcheck source=benches/setup.sh
source "$(dirname "$0")/setup.sh"
# shellcheck source=benches/measure.sh
source "$root/benches/measure.sh"

# Prints the LUTs and the flip-flops of a Verilog file.
size() {
  yosys -q -p "read_verilog $1; synth_ice40
    tee -q -o luts.txt select -count t:SB_LUT4; tee -q -o bits.txt select -count t:SB_DFF*"
  cut -d ' ' -f 1 luts.txt bits.txt | xargs
}

# Prints GHDL's Verilog for a PSL property, with the ports of a checker: the reset loads the initial value,
# and the assertion sets `trap`.
monitor() {
  local text
  text=$(<"$root/benches/properties/monitor.vhd")
  echo "${text/PROPERTY/"$1"}" >monitor.vhd
  "${GHDL:-ghdl}" --synth --std=08 --out=verilog monitor.vhd -e monitor | sed -z -E '
    s/(\w+) <= (\w+);(\s*initial\s*\1 = ([^;]*);)/\1 <= rst ? \4 : \2;\3/
    s/input +clk,/output reg trap, &/
    s/always @\*\s*if \((!\w+)\)\s*[$]fatal\(1, "assertion failure[^;]*;/always @(posedge clk) if (rst) trap <= 0; else if (\1) trap <= 1;/
    s/always @\*\s*if \(!\w+\)\s*[$]fatal[^;]*;//g'
}

printf '| property | LUTs | flip-flops | LUTs from PSL | flip-flops |\n|---|---|---|---|---|\n'
totals=(0 0 0 0)
while read -r line; do
  checker=(--property "${line% :: *}" --signals 'a,b,c,data[4]')
  fa2hdl "${checker[@]}" -o ours.v
  monitor "${line#* :: }" >monitor.v
  fa2hdl check "${checker[@]}" --design monitor.v >log.txt 2>&1 || misses+=("the PSL differs in $line")
  read -ra sizes <<<"$(size ours.v) $(size monitor.v)"
  for column in 0 1 2 3; do
    ((totals[column] += sizes[column])) || true
  done
  echo "| ${line% :: *} |$(printf ' %s |' "${sizes[@]}")"
done < <(grep -v '^#' "$root/benches/properties/ordinary.txt")
echo "| all twenty |$(printf ' %s |' "${totals[@]}")"
((totals[0] <= totals[2])) || misses+=("the twenty take more LUTs than from PSL")

# Prints the row of a checker, which may have at most so many flip-flops and LUTs.
long_wait() {
  fa2hdl --property "$1" -o ours.v
  read -r luts bits < <(size ours.v)
  echo "| $1 | $luts | $bits | | |"
  ((bits <= $2 && luts <= ${3:-luts})) || misses+=("$1 takes $bits flip-flops and $luts LUTs")
}
long_wait 'req |-> ##[1:1000] ack' 13 40
long_wait 'a |-> ##30 b' 32

# Prints the row of a proof, which must end with the verdict given, in so many seconds.
proof() {
  local name=$1 verdict=$2 limit=$3 time
  shift 3
  time=$(seconds ends_with "$verdict" "$@")
  echo "| $name | $verdict | $time |"
  ((${time%.*} < limit)) || misses+=("$name takes $time s")
}

ends_with() {
  local -A statuses=([proved]=0 [refuted]=1)
  local status=0
  fa2hdl prove "${@:2}" || status=$?
  ((status == ${statuses[$1]}))
}

examples=$root/examples
sed '/"SideGreen": /s/"main_ryg": "100"/"main_ryg": "001"/' "$examples/crossing.json" >faulty.json
printf '\n| source | verdict | seconds |\n|---|---|---|\n'
proof 'the traffic light' proved 2 "$examples/crossing.json"
proof 'the same, with both greens on after 33 s' refuted 2 faulty.json
proof 'the JTAG port' proved 10 "$examples/jtag_tap.mmd"
fair=()
for client in {0..7}; do
  fair+=(--assert "request[$client] |-> ##[1:N] grant[$client] || !request[$client]")
done
proof 'the round-robin arbiter, for each of 8 clients' proved 10 "$examples/round_robin.mmd" --set N=8 "${fair[@]}"
proof 'the UART loop' proved 10 "$examples/uart_loop.json"

report_misses
