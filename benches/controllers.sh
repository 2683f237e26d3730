#!/usr/bin/env bash
# Prints the tables of docs/controllers.md and docs/testing.md: the example controllers beside the same
# ones typed as plain RTL, and the time that proofs take. It fails if a pair differs or misses a target.
set -euo pipefail
# shellcheck source=benches/setup.sh
source "$(dirname "$0")/setup.sh"
# shellcheck source=benches/measure.sh
source "$root/benches/measure.sh"

examples=$root/examples
plain=$root/benches/controllers

# Prints a row for an example, with one of its parameters changed if a second argument has NAME=VALUE.
size() {
  local name=${1%.*} setting=${2:-} ours theirs
  local source=("$examples/$1" ${setting:+--set "$setting"})
  sed -E "${setting:+s/(parameter ${setting%=*} = )[0-9]+/\\1${setting#*=}/}" "$plain/$name.v" >plain.v
  # Both must be the same circuit at the ports.
  fa2hdl check "${source[@]}" --design plain.v >/dev/null
  fa2hdl "${source[@]}" -o ours.v
  read -r ours _ < <(cells ours.v)
  read -r theirs _ < <(cells plain.v)
  echo "| $name${setting:+, $setting} | $ours | $theirs | $(awk "BEGIN { printf \"%.2f\", $ours / $theirs }") |"
  ((10 * ours <= 11 * theirs)) || misses+=("$name $setting takes more than 1.1 times the LUTs of plain RTL")
}

printf '| controller | fa2hdl | plain RTL | ratio |\n|---|---|---|---|\n'
with_timers=(coffee crossing debouncer lock uart_rx uart_tx)
for name in "${with_timers[@]}"; do
  size "$name.json"
done
size spi_master.mmd WIDTH=8
size spi_master.mmd WIDTH=32
size round_robin.mmd N=4
size round_robin.mmd N=16
size fifo.mmd

printf '\n| memory | block RAMs | seconds to generate | to simulate | to prove | to prove the plain RTL |\n|---|---|---|---|---|---|\n'
for name in ram sine_rom; do
  # A plain memory has no reset.
  source=("$examples/$name.mmd" --reset none)
  # The tools run in a folder of their own.
  sed "s|sine.hex|$examples/&|" "$plain/$name.v" >plain.v
  times=("$(seconds fa2hdl "${source[@]}" -o ours.v)")
  times+=("$(seconds fa2hdl sim "${source[@]}")")
  times+=("$(seconds fa2hdl check "${source[@]}")")
  times+=("$(seconds fa2hdl check "${source[@]}" --design plain.v)")
  read -r _ rams < <(cells ours.v)
  echo "| $name | $rams |$(printf ' %s |' "${times[@]}")"
  ((rams == 1)) || misses+=("$name takes $rams block RAMs")
  for time in "${times[@]}"; do
    ((${time%.*} < 10)) || misses+=("a step for $name takes $time s")
  done
done

printf '\n| bytes of | Mermaid | plain RTL |\n|---|---|---|\n'
for name in spi_master round_robin fifo ram sine_rom; do
  # The plain RTL has no description and no assertions.
  ours=$(sed -e '/^  description: /d' -e '/^  assert:/,/^---/{/^---/!d}' "$examples/$name.mmd" | wc -c)
  theirs=$(wc -c <"$plain/$name.v")
  echo "| $name | $ours | $theirs |"
  ((ours < theirs)) || misses+=("$name is no shorter in Mermaid")
done

# Prints a row with the verdict and the seconds of a check.
proof() {
  local title=$1 TIMEFORMAT=%1R seconds
  shift
  seconds=$({ time fa2hdl check "$@" >verdict.txt 2>/dev/null || true; } 2>&1)
  echo "| $title | $(head -1 verdict.txt | cut -d : -f 1) | $seconds |"
}

meter=$root/benches/proof/meter
sed 's/left <= HOLD - 1;/left <= HOLD;/' "$meter.v" >late.v

printf '\n| design | verdict | seconds |\n|---|---|---|\n'
proof "coursework: a detector of 101, in Verilog" --pattern 101 --fit --design "$root/benches/proof/detector.v"
proof "the same in VHDL" --pattern 101 --fit --design "$root/benches/proof/detector.vhd"
for name in "${with_timers[@]}"; do
  proof "plain RTL of $name" "$examples/$name.json" --design "$plain/$name.v"
done
proof "ours, with a timer of 500,000,000 cycles" "$root/examples/coffee.json" --clock 100MHz --set BREW_TIME=5s
proof "plain RTL with two 32-bit registers and a down-counter of 5,000" "$meter.json" --design "$meter.v"
proof "the same, one cycle too long" "$meter.json" --design late.v
proof "ours, the detector of 101 at stride 8" "$root/examples/dfa.json" --stride 8
proof "ours, a regex over bytes at stride 8" --regex '[a-z]+[0-9]=' --search --stride 8

report_misses
