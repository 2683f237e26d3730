#!/usr/bin/env bash
# Builds the workbench, lints it, and drives it in Chromium beside the command that it must match.
# It leaves screenshots in target/web/, of which wide.png is docs/images/workbench.png.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
scripts/build-web.sh
cargo build --locked
cargo clippy --locked --package fa2hdl-bridge -- -D warnings
cd web
npm run --silent lint
npm test
