#!/usr/bin/env bash
# Times fa2hdl beside foma and OpenFst, and prints the tables of docs/speed.md.
#
# usage: benches/speed.sh [RUNS]
# It needs these Debian packages: foma libfst-tools hyperfine time
# Set FA2HDL to measure a binary that is built already.
set -euo pipefail
runs=${1:-5}

for tool in foma fstcompile hyperfine /usr/bin/time; do
  if ! command -v "$tool" >/dev/null; then
    echo "$tool is missing: apt-get install foma libfst-tools hyperfine time" >&2
    exit 2
  fi
done
# shellcheck source=benches/setup.sh
source "$(dirname "$0")/setup.sh"

# The generator of Park and Miller, so that every awk makes the same inputs.
random='function random(n) { seed = (seed * 16807) % 2147483647; return seed % n } BEGIN { seed = 1 }'

# A complete DFA over a and b with random targets, as NAME.json and in OpenFst's text as NAME.txt.
random_dfa() {
  awk -v n="$1" -v json="$2.json" -v fst="$2.txt" "$random"' BEGIN {
    print "{\"start\": \"s0\", \"transitions\": {" > json
    for (s = 0; s < n; s++) {
      a = (s + 1) % n; b = random(n)
      printf "\"s%d\": {\"a\": \"s%d\", \"b\": \"s%d\"}%s\n", s, a, b, (s + 1 < n ? "," : "") > json
      printf "%d %d 1\n%d %d 2\n", s, a, s, b > fst
    }
    printf "}, \"accept\": [\"s0\"" > json
    print 0 > fst
    for (s = 1; s < n; s++) if (random(2)) { printf ", \"s%d\"", s > json; print s > fst }
    print "]}" > json
  }'
}

# Random words of 4 to 12 letters: a line each, as one regex, and as an NFA with a path for each.
dictionary() {
  awk -v n="$1" "$random"' BEGIN {
    for (w = 0; w < n; w++) {
      from = 0; word = ""
      for (left = 4 + random(9); left > 0; left--) {
        letter = 97 + random(26); word = word sprintf("%c", letter)
        print from, ++states, letter > "words.txt"; from = states
      }
      print from > "words.txt"
      print word > "words.list"
    }
  }'
  paste -sd '|' words.list >words.regex
}

# An NFA for "the Nth symbol from the end is 1", in OpenFst's text.
nth_from_end() {
  printf '0 0 1\n0 0 2\n0 1 2\n'
  for ((s = 1; s < $1; s++)); do printf '%d %d 1\n%d %d 2\n' $s $((s + 1)) $s $((s + 1)); done
  echo "$1"
}

# Prints a row, and leaves the command's output in the file `out`. The time is the median of the
# wall clock, and the memory the peak of the largest process.
measure() {
  local case=$1 tool=$2 command=$3
  # hyperfine subtracts what its shell takes to start, here with GNU time around it.
  hyperfine --shell '/usr/bin/time -f %M -o memory bash -o pipefail' --runs "${4:-$runs}" \
    --style none --output ./out --export-csv times --command-name it "$command" 2>errors ||
    { echo "failed: $command" >&2 && cat errors >&2 && exit 1; }
  awk -F, -v name="${case//|/\\\\|}" -v tool="$tool" -v kb="$(cat memory)" 'NR == 2 {
    printf "| %s | %s | %.3f | %.3f | %d |\n", name, tool, $4, $5 + $6, kb / 1024
  }' times
}

# A fast wrong answer does not count: the last output must have this number of states.
expect() {
  grep -Eq "$1" out || { echo "expected '$1' in:" >&2 && head -20 out >&2 && exit 1; }
}

minimal_states() {
  sed -n 's/.*"minimal_states": \([0-9]*\).*/\1/p' out
}

heading() {
  printf '\n| case | tool | wall time, s | processor time, s | memory, MiB |\n|---|---|--:|--:|--:|\n'
}

heading
nth_from_end 20 >nth.txt
case='20th symbol from the end'
measure "$case" fa2hdl "fa2hdl info --json --regex '(0|1)*1(0|1){19}'"
expect '"minimal_states": 1048576,'
measure "$case" foma "foma -e 'regex [a|b]* a [a|b]^19;' -s"
expect ' 1048576 states'
measure "$case" OpenFst 'fstcompile --acceptor nth.txt | fstdeterminize | fstminimize | fstinfo' 1
expect 'of states +1048576$'

dictionary 10000
case='10,000 words'
measure "$case" fa2hdl 'fa2hdl info --json --rules words.regex' $((10 * runs))
# The peers leave out the trap.
states=$(($(minimal_states) - 1))
measure "$case" foma "foma -e 'read text words.list' -s" $((10 * runs))
expect " $states states"
measure "$case" OpenFst 'fstcompile --acceptor words.txt | fstdeterminize | fstminimize | fstinfo'
expect "of states +$states$"

measure "$case, searched, a bit each" fa2hdl 'fa2hdl info --json --rules words.list --search'
expect '"width": 10000'

for size in 200,000 1,000,000; do
  random_dfa "${size//,/}" random
  # foma reads the same text with tabs, and with each symbol twice.
  awk -v OFS='\t' 'NF == 3 { $4 = $3 } 1' random.txt >random.att
  case="random DFA, $size states"
  measure "$case" fa2hdl 'fa2hdl info --json random.json' $((3 * runs))
  states=$(minimal_states)
  measure "$case" foma "foma -e 'read att random.att' -e 'minimize net' -e 'print size' -s | tail -1" $((3 * runs))
  expect " $states states"
  measure "$case" OpenFst 'fstcompile --acceptor random.txt | fstminimize | fstinfo' 1
  expect "of states +$states$"
done

heading
random_dfa 20 machine
measure 'JSON to Verilog, 20 states' fa2hdl 'fa2hdl machine.json'
expect '^endmodule'
random_dfa 20000 small
random_dfa 200000 large
for format in json jff kiss2 dot csv md txt mmd grammar; do
  for size in small large; do
    [ $format = json ] || fa2hdl convert $size.json -o $size.$format 2>/dev/null
  done
  # The sizes take turns, so that a slow spell of the machine weighs on both.
  for ((round = 0; round < runs; round++)); do
    measure small fa2hdl "fa2hdl small.$format" 9
    measure ".$format to Verilog, 200,000 states" fa2hdl "fa2hdl large.$format" 1
    expect '^endmodule'
  done | awk -F '|' -v OFS='|' 'NR % 2 { small = $4; next } {
    $2 = sprintf("%s(%.1f ×) ", $2, $4 / small); print $4 / small, $0
  }' | sort -n | sed -n "$(((runs + 1) / 2))s/^[^|]*|//p"
done

random_dfa 30 machine
for source in 'machine.json --stride 4' '--pattern Content-Length --stride 8'; do
  measure "\`sim $source\`" 'fa2hdl, Icarus' "fa2hdl sim $source"
  expect '^PASS'
done

heading
printf '%.0s(' {1..100000} >brackets.regex
printf '%.0s)' {1..100000} >>brackets.regex
for arguments in "info --regex '(0|1)*1(0|1){40}'" "info --regex '(a?){100000}'" \
  "info --regex '(a{1000}){1000}{1000}'" 'info --rules brackets.regex' "--regex '(0|1)*1(0|1){20}'" \
  "--regex '(0|1)*1(0|1){17}' --stride 8" "--regex '(?u)\\w{3500}' --arch nfa"; do
  measure "refusing \`${arguments//\\/\\\\}\`" fa2hdl "ulimit -v 2000000; fa2hdl $arguments 2>&1; [ \$? = 2 ]"
  expect 'more than|more memory'
done
