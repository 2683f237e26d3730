# shellcheck shell=bash
# For the benchmarks to source: puts fa2hdl on the path, sets `root`, and moves to an empty folder.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root" || exit
if [ -z "${FA2HDL:-}" ]; then
  cargo build --release --locked --quiet
  FA2HDL=${CARGO_TARGET_DIR:-target}/release/fa2hdl
fi
mkdir "$work/bin"
ln -s "$(realpath "$FA2HDL")" "$work/bin/fa2hdl"
PATH=$work/bin:$PATH
cd "$work" || exit
