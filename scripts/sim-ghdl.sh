#!/bin/sh
# Runs a VHDL design and its testbench in GHDL. The exit status is the testbench's.
set -eu
if [ $# -lt 2 ]; then
  echo "usage: $0 DESIGN.vhd TESTBENCH.vhd [--vcd=FILE | --wave=FILE.ghw]" >&2
  exit 2
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cat -- "$1" >"$work/design.vhd" || exit 2
cat -- "$2" >"$work/testbench.vhd" || exit 2
shift 2
ghdl -a --workdir="$work" "$work/design.vhd" "$work/testbench.vhd" || exit 2
top=$(ghdl -f "$work/testbench.vhd" | awk '$1 == "entity" { print $2 }')
status=0
ghdl --elab-run --workdir="$work" "$top" --ieee-asserts=disable "$@" >"$work/log" 2>&1 || status=$?
# What follows a FAIL is about the assertion that gives the run its exit status.
sed '/^FAIL: /q' "$work/log"
exit "$status"
