#!/usr/bin/env bash
# Prints the figures of docs/workbench.md: how soon an edit shows its HDL, and how fast the board plays.
# It measures the page that scripts/build-web.sh has left, in Chromium. It fails if an edit takes too long.
#
# usage: workbench.sh
set -euo pipefail
cd "$(dirname "$0")/../web"
node --import tsx benches/measure.ts
