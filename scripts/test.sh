#!/usr/bin/env bash
# Installs what is missing, and runs all tests. Arguments go to `cargo test`.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
# Verilator then compiles its runtime once, and not for every simulation.
export OBJCACHE=ccache
# The tests run fa2hdl thousands of times, and its optimizer, so a slower build pays.
export CARGO_PROFILE_TEST_OPT_LEVEL=1
cargo test --locked "$@"
