#!/usr/bin/env bash
# Builds the workbench, lints it, and drives it in Chromium and Firefox beside the command that it must match.
# With `--built`, it takes the page that scripts/build-web.sh has left.
# It leaves screenshots in target/web/, and those in docs/images/ are wide-, board-, system- and properties-Chromium.png.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
[ "$*" = --built ] || scripts/build-web.sh
# This is the build that the other tests use.
cargo build --locked --profile suite
cd web
npm run --silent lint
npm test
