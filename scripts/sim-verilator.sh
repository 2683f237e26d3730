#!/bin/sh
# Runs a design and its testbench in Verilator 5. The exit status is the testbench's.
set -eu
if [ $# -lt 2 ]; then
  echo "usage: $0 DESIGN.v TESTBENCH.v [+vcd[=FILE]]" >&2
  exit 2
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# The make that Verilator runs cannot take a path with spaces, so it gets copies.
cat -- "$1" >"$work/design.v" || exit 2
cat -- "$2" >"$work/testbench.v" || exit 2
shift 2
if ! (cd "$work" && verilator --binary --trace -j 0 -o sim --output-split-cfuncs 2000 \
  -MAKEFLAGS "OPT_FAST=-O0 OPT_GLOBAL=-O0" design.v testbench.v) >"$work/log" 2>&1; then
  cat "$work/log" >&2
  exit 2
fi
"$work/obj_dir/sim" "$@"
