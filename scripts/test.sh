#!/usr/bin/env bash
# Installs what is missing, and runs all tests. Arguments go to `cargo test`.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
# Verilator then compiles its runtime once, and not for every simulation.
export OBJCACHE=ccache
cargo test --locked "$@"
