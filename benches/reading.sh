#!/usr/bin/env bash
# The CPU time that reading takes in each format, for a DFA and for one ten times as large.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --release --locked --quiet
fa2hdl=$PWD/target/release/fa2hdl
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

sizes=(20000 200000)
formats=(json jff kiss2 dot txt csv md)
for states in "${sizes[@]}"; do
  awk -v n="$states" 'BEGIN {
    print "start s0\naccept s0"
    for (i = 0; i < n; i++) printf "s%d.0=s%d s%d.1=s%d\n", i, (i + 1) % n, i, (i * 7919) % n
  }' > "$states.compact"
  for format in "${formats[@]}"; do
    "$fa2hdl" convert "$states.compact" -o "$states.$format" 2> /dev/null
  done
done

TIMEFORMAT='%U %S'
for format in "${formats[@]}" compact; do
  printf '| %s |' "$format"
  for states in "${sizes[@]}"; do
    # The least of three runs.
    for _ in 1 2 3; do
      { time "$fa2hdl" run "$states.$format" 0 > /dev/null; } 2>&1
    done | awk '{ t = $1 + $2; if (NR == 1 || t < least) least = t } END { printf " %.2f s |", least }'
  done
  echo
done
