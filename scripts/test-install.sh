#!/usr/bin/env bash
# Installs from a path and from a git URL, and has each binary write a design outside the checkout with no
# other tool on its PATH. The packaged archive must hold every file that such a build reads.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

try() {
  local way=$1
  shift
  cargo install --quiet --locked --profile suite --root "$work/$way" --target-dir "$root/target" "$@"
  cp examples/dfa.json "$work/$way"
  (cd "$work/$way" && PATH='' bin/fa2hdl dfa.json --moore -o fsm.v --testbench fsm_tb.v)
  cmp "$work/$way/fsm.v" hdl_out/fsm.v
  cmp "$work/$way/fsm_tb.v" testbenches/fsm_tb.v
  echo "installed from $way"
}

# Cargo takes a build from git for fresh while the checkout of an earlier commit is unchanged, so that build must go.
for list in target/suite/deps/fa2hdl-*.d; do
  if grep -qs /git/checkouts/ "$list"; then
    rm -rf "target/suite/.fingerprint/$(basename "$list" .d)"
  fi
done

# This shares its dependencies with the tests, and compiles fa2hdl again, which is quicker without optimizing.
try git --git "file://$root" --rev "$(git rev-parse HEAD)" --config profile.suite.package.fa2hdl.opt-level=0
# This is the build that the tests use.
try path --path .

cargo package --quiet --locked --no-verify --allow-dirty --target-dir "$work/packaged"
mkdir "$work/archive"
tar -xzf "$work"/packaged/package/fa2hdl-*.crate -C "$work/archive" --strip-components 1
cargo tree --quiet --locked --manifest-path "$work/archive/Cargo.toml" >/dev/null
# Cargo lists what it read as a rule for make: the binary, and then the sources, templates and boards.
cargo build --quiet --locked --profile suite
# shellcheck disable=SC2162 # A backslash keeps a space within a path.
read -a rule <target/suite/fa2hdl.d
[ "${#rule[@]}" -gt 1 ]
for file in "${rule[@]:1}"; do
  cmp "$file" "$work/archive/$(realpath --relative-to . "$file")"
done
echo "the archive is complete"
