# shellcheck shell=bash
# For the benchmarks to source: a large input, sizes, times, and the targets that are missed.

# Prints a random DFA of so many states as a table.
random_table() {
  awk -v n="$1" 'BEGIN {
    seed = 1; print "state a b"
    for (s = 0; s < n; s++) {
      seed = (seed * 16807) % 2147483647
      printf "%s%ss%d s%d s%d\n", (s ? "" : "->"), (seed % 7 < 3 ? "*" : ""), s, (s + 1) % n, seed % n
    }
  }'
}

# Prints the LUTs and the block RAMs of a Verilog file.
cells() {
  yosys -q -p "read_verilog $1; synth_ice40
    tee -q -o luts.txt select -count t:SB_LUT4; tee -q -o rams.txt select -count t:SB_RAM40_4K*"
  cut -d ' ' -f 1 luts.txt rams.txt | xargs
}

# Prints the seconds that a command takes, which must succeed.
seconds() {
  local TIMEFORMAT=%2R
  { time "$@" >log.txt 2>&1; } 2>&1 || { cat log.txt >&2 && return 1; }
}

misses=()

# Prints those, and fails if there are any.
report_misses() {
  for miss in "${misses[@]}"; do
    echo "missed: $miss" >&2
  done
  ((${#misses[@]} == 0))
}
