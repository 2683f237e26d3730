#!/usr/bin/env bash
# Prints how long `check` and `sim` really take with several values of `--timeout`, on inputs that
# keep a tool, a search or the making of tests busy. No run may take over 10% more than it is given.
set -euo pipefail
# shellcheck source=benches/setup.sh
source "$(dirname "$0")/setup.sh"
# shellcheck source=benches/measure.sh
source "$root/benches/measure.sh"

random_table 3000 >large.txt

cat >quiet.json <<'END'
{ "inputs": { "a": 24, "b": 24 }, "outputs": { "z": 1 }, "start": "Only", "transitions": [] }
END
cat >multipliers.v <<'END'
module multipliers(input clk, input rst, input [23:0] a, input [23:0] b, output z);
  wire [47:0] whole = a * b, halves = a * b[11:0] + (a * b[23:12] << 12);
  assign z = whole != halves;
endmodule
END
cat >endless.v <<'END'
module endless(input clk, input rst, input [23:0] a, input [23:0] b, output reg z);
  reg [2:0] i;
  always @* begin z = 0; for (i = 0; i < 8; i = i + 1) z = z & a[i]; end
endmodule
END

row() {
  local title=$1 TIMEFORMAT=%2R seconds timeout
  shift
  printf '| %s |' "$title"
  for timeout in 3 10 20; do
    seconds=$({ time fa2hdl "$@" --timeout "$timeout" >/dev/null 2>&1 || true; } 2>&1)
    printf ' %s |' "$seconds"
  done
  echo
}

printf '| run | 3 s | 10 s | 20 s |\n|---|---|---|---|\n'
row "check of a DFA of 3,000 states" check large.txt
row "the same in VHDL" check large.txt --lang vhdl
row "sim of it" sim large.txt
row "check of two multipliers of 24 bits" check quiet.json --design multipliers.v
row "check of an endless loop" check quiet.json --design endless.v
row "sim of it" sim quiet.json --design endless.v
row "check of a regex with a huge DFA" check --regex '(0|1)*1(0|1){19}' --arch nfa --max-states 10000000
