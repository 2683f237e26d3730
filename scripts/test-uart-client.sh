#!/usr/bin/env bash
# Tests the example UARTs against cocotbext-uart, and lints all Python.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
python3 -m venv "$work/python"
"$work/python/bin/pip" install --quiet --disable-pip-version-check 'cocotb~=2.0.1' 'cocotbext-uart~=0.1.4' 'ruff~=0.14.0'

git ls-files -z '*.py' | xargs -0 "$work/python/bin/ruff" check --no-cache
PYTHONDONTWRITEBYTECODE=1 COCOTB_LOG_LEVEL=WARNING "$work/python/bin/python" tests/uart_client/run.py "$work"
echo "The UARTs and cocotbext-uart understand each other."
