#!/usr/bin/env bash
# Lints all JavaScript, and checks the types of what runs in a browser. Needs Node.js 20.19 or later.
set -euo pipefail
cd "$(dirname "$0")/.."

tools=scripts/js
npm install --prefix "$tools" --no-package-lock --ignore-scripts --no-audit --no-fund --loglevel error
PATH="$PWD/$tools/node_modules/.bin:$PATH"

git ls-files -z '*.js' '*.mjs' | xargs -0 eslint --config "$tools/eslint.config.mjs" --max-warnings 0
git ls-files -z '*.js' |
  xargs -0 tsc --allowJs --checkJs --noEmit --strict --target es2022 --module es2022 --moduleDetection force
