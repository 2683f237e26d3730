#!/usr/bin/env bash
# Writes benches/area/results.tsv, prints the means in docs/area.md, and draws docs/images/area.svg.
#
# FOLDER holds kiss2/*.kiss2, and dot/*.dot for the machines that --optimize was not tuned on.
# Set FA2HDL to measure a binary that is built already.
set -euo pipefail
if [ $# -ne 1 ] || [ ! -d "$1/kiss2" ] || [ ! -d "$1/dot" ]; then
  echo "usage: $0 FOLDER, where FOLDER has kiss2/ and dot/" >&2
  exit 2
fi
folder=$(cd "$1" && pwd)
# shellcheck source=benches/setup.sh
source "$(dirname "$0")/setup.sh"

{
  for file in "$folder"/kiss2/*.kiss2; do printf '%s\0' lgsynth "$file"; done
  for file in "$folder"/dot/*.dot; do
    table=$PWD/$(basename "$file" .dot).kiss2
    if [[ $(fa2hdl info --json "$file" 2>/dev/null) =~ \"kind\":\ \"(mealy|moore)\" ]]; then
      fa2hdl convert "$file" -o "$table" 2>/dev/null
      printf '%s\0' learned "$table"
    fi
  done
  for typed in "$root"/benches/controllers/*.v; do
    printf '%s\0' controllers "$root/examples/$(basename "$typed" .v).json"
  done
} | xargs -0 -n 2 -P "$(nproc)" "$root/benches/area/machine.sh" | tee /dev/stderr | sort -k1,1r -k2,2 >rows.txt

awk -v results="$root/benches/area/results.tsv" -f "$root/benches/area/summary.awk" rows.txt
awk '$1 == "lgsynth" && $3 > 0' rows.txt | sort -k3,3n | awk -f "$root/benches/area/plot.awk" >"$root/docs/images/area.svg"
