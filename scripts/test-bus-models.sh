#!/usr/bin/env bash
# Tests the example UARTs, SPI master and I2C master against the bus models of cocotbext, and lints all Python.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
python3 -m venv "$work/python"
# cocotbext-spi does not work with cocotb 2.
"$work/python/bin/pip" install --quiet --disable-pip-version-check 'cocotb~=1.9.2' 'ruff~=0.14.0' \
  'cocotbext-uart~=0.1.4' 'cocotbext-spi~=0.5.0' 'cocotbext-i2c~=0.1.2'

git ls-files -z '*.py' | xargs -0 "$work/python/bin/ruff" check --no-cache
PYTHONDONTWRITEBYTECODE=1 COCOTB_LOG_LEVEL=WARNING "$work/python/bin/python" tests/bus_models/run.py "$work"
echo "The examples and the bus models understand each other."
