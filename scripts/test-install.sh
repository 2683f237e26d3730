#!/usr/bin/env bash
# Installs the committed tree from a path, from a git URL and from the packaged archive, and has
# each binary write a design outside the checkout with no other tool on its PATH.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cargo package --quiet --locked --no-verify --allow-dirty --target-dir "$work/packaged"
mkdir "$work/archive"
tar -xzf "$work"/packaged/package/fa2hdl-*.crate -C "$work/archive" --strip-components 1

try() {
  local way=$1
  shift
  # Debug builds share their dependencies with the tests, and so take seconds and not minutes.
  cargo install --quiet --locked --debug --root "$work/$way" --target-dir "$root/target" "$@"
  cp examples/dfa.json "$work/$way"
  (cd "$work/$way" && PATH='' bin/fa2hdl dfa.json --moore -o fsm.v --testbench fsm_tb.v)
  cmp "$work/$way/fsm.v" hdl_out/fsm.v
  cmp "$work/$way/fsm_tb.v" testbenches/fsm_tb.v
  echo "installed from $way"
}

try path --path .
try git --git "file://$root" --rev "$(git rev-parse HEAD)"
try package --path "$work/archive"
