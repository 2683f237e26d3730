#!/usr/bin/env bash
# Installs what is missing, and runs all tests. Arguments go to `cargo test`.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
# Verilator then compiles its runtime once, and not for every simulation.
export OBJCACHE=ccache
# The tests of real users' files count as ignored unless their folder is given.
if [ -n "${FA2HDL_CORPUS:-}" ]; then
  [[ " $* " == *" -- "* ]] || set -- "$@" --
  # The one that needs a current Yosys is for scripts/current-tools.sh.
  set -- "$@" --include-ignored --skip only_slang
fi
cargo test --locked --profile suite "$@"
