#!/bin/sh
# Runs a design and its testbench in Icarus Verilog. The exit status is the testbench's.
set -eu
if [ $# -lt 2 ]; then
  echo "usage: $0 DESIGN.v TESTBENCH.v [+vcd[=FILE]]" >&2
  exit 2
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
language=-g2005
case $1 in *.sv) language=-g2012 ;; esac
iverilog -Wall "$language" -o "$work/sim" -- "$1" "$2" || exit 2
shift 2
vvp -n "$work/sim" "$@"
