#!/usr/bin/env bash
# Measures one machine for benches/area.sh, and prints a row with the columns that summary.awk names.
#
# usage: machine.sh SET FILE
set -euo pipefail
here=$(dirname "$0")
file=$2
name=$(basename "${file%.*}")
mkdir "$1-$name"
cd "$1-$name"

# The LUT4s of a Verilog file, whose netlist is left beside it.
lut4s() {
  yosys -q -q -p "read_verilog $1; synth_ice40 -nobram -json $1.json; tee -q -o count select -count t:SB_LUT4"
  cut -d ' ' -f 1 count
}

lut6s() {
  yosys -q -q -p "read_verilog $1; synth_xilinx -flatten -nobram -nocarry -nowidelut -nosrl; tee -q -o count select -count t:LUT* t:INV"
  cut -d ' ' -f 1 count
}

place() {
  nextpnr-ice40 --hx8k --package ct256 --pcf-allow-unconstrained --timing-allow-fail --seed 1 --json "$1.json" "${@:2}" 2>&1
}

cells() {
  place "$1" --pack-only | awk '/ICESTORM_LC:/ { n = $3 + 0 } END { print n }'
}

fmax() {
  place "$1" | sed -n 's/.*Max frequency.*: \([0-9.]*\) MHz.*/\1/p' | awk '{ rate = $1 } END { print rate + 0 }'
}

least() {
  cut -d ' ' -f "$1" | sort -n | sed -n 1p
}

designs=(optimized.v wide.v)
shuffled=-
if [ "$1" = controllers ]; then
  cp "$here/../controllers/$name.v" plain.v
else
  for style in 00 01 10 11; do
    awk -v recode="${style:0:1}" -v unknown="${style:1:1}" -f "$here/plain.awk" "$file" >"plain$style.v"
  done
  awk -f "$here/shuffle.awk" "$file" >shuffled.kiss2
  fa2hdl shuffled.kiss2 --optimize -o shuffled.v 2>/dev/null
  designs+=(shuffled.v)
  shuffled=$(lut4s shuffled.v)
fi
for plain in plain*.v; do
  echo "$(lut4s "$plain") $(cells "$plain") $(lut6s "$plain") $plain"
done | sort -n >styles
for encoding in binary one-hot; do
  fa2hdl "$file" --encoding "$encoding" -o readable.v 2>/dev/null
  lut4s readable.v
done >readable

TIMEFORMAT='%U %S'
{
  time fa2hdl "$file" --optimize -o optimized.v 2>/dev/null
  time fa2hdl "$file" --optimize --target xilinx -o wide.v 2>/dev/null
} 2>seconds
fa2hdl check "$file" --design "${designs[@]}" >proofs 2>&1 || { cat proofs >&2 && exit 255; }

echo "$1 $name $(least 1 <styles) $(least 1 <readable) $(lut4s optimized.v) $shuffled" \
  "$(least 2 <styles) $(cells optimized.v) $(least 3 <styles) $(lut6s wide.v)" \
  "$(fmax "$(awk 'NR == 1 { print $4 }' styles)") $(fmax optimized.v)" \
  "$(awk '$1 + $2 > most { most = $1 + $2 } END { print most + 0 }' seconds)"
