#!/usr/bin/env bash
# Writes hdl_out/ and testbenches/ again from hdl_out/designs.list.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --quiet
find hdl_out testbenches -type f ! -name designs.list -delete
grep -v '^#' hdl_out/designs.list | while read -r file arguments; do
  read -ra arguments <<<"$arguments"
  (cd examples && cargo run --quiet -- "${arguments[@]}" \
    -o "../hdl_out/$file" --testbench "../testbenches/${file%.*}_tb.${file##*.}")
done
