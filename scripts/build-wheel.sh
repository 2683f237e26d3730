#!/usr/bin/env bash
# Builds a wheel for this system into target/wheels/. Arguments go to `maturin build`, in place of --release.
set -euo pipefail
cd "$(dirname "$0")/.."

maturin=target/maturin-1.16.0
if [ ! -x "$maturin/bin/maturin" ]; then
  python3 -m venv "$maturin"
  "$maturin/bin/pip" install --quiet --disable-pip-version-check "maturin==${maturin##*-}"
fi
"$maturin/bin/maturin" build "${@:---release}"
