#!/usr/bin/env bash
# Installs what is missing, and runs all tests. Arguments go to `cargo test`.
# With `--quick` alone, runs only the tests that are quick and need no outside tool.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo_test=(cargo test --locked --profile suite)
# The unit tests need a build of the library to themselves. They run for a second, so optimizing it does not pay.
unit_tests=(--lib --config profile.suite.package.fa2hdl.opt-level=0)

# The other test programs, except the one that only `--test crates` runs.
programs=(--bins)
shopt -s nullglob
for file in tests/*/main.rs tests/*.rs; do
  name=$(basename "${file%/main.rs}" .rs)
  [ "$name" = crates ] || programs+=(--test "$name")
done

# One more than the cores, since a test often waits, and a long one should not be left to run alone.
export RUST_TEST_THREADS=${RUST_TEST_THREADS:-$(($(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN) + 1))}

if [ "$*" = --quick ]; then
  # The tests get an empty PATH, so one that needs a tool fails here on every machine.
  cargo_test+=(--config 'target."cfg(all())".runner = ["env", "PATH="]')
  export INSTA_WORKSPACE_ROOT=$PWD
  "${cargo_test[@]}" "${unit_tests[@]}"
  "${cargo_test[@]}" --test cli --test course --test formats --test library -- --skip slow::
  "${cargo_test[@]}" "${programs[@]}" -- quick::
  exit
fi

scripts/install-tools.sh
# Verilator then compiles its runtime once, and not for every simulation.
export OBJCACHE=ccache
if [ $# -eq 0 ]; then
  "${cargo_test[@]}" "${unit_tests[@]}"
  "${cargo_test[@]}" --doc
  set -- "${programs[@]}"
fi
# The tests of real users' files count as ignored unless their folder is given.
if [ -n "${FA2HDL_CORPUS:-}" ]; then
  [[ " $* " == *" -- "* ]] || set -- "$@" --
  # Those that need a current Yosys or GHDL are for scripts/current-tools.sh.
  set -- "$@" --include-ignored --skip only_slang --skip the_psl_of_ghdl
fi
"${cargo_test[@]}" "$@"
