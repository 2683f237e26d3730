#!/usr/bin/env bash
# Installs the Debian packages that the tests need and that are missing. Elsewhere it names them.
# With arguments, installs those packages instead.
set -euo pipefail

# Each entry is a command, and the package that has it.
needs=(
  iverilog:iverilog
  verilator:verilator
  yosys:yosys
  nextpnr-ice40:nextpnr-ice40
  icepack:fpga-icestorm
  tclsh:tcl
  ghdl:ghdl
  g++:g++
  make:make
  ccache:ccache
  shellcheck:shellcheck
  dot:graphviz
  chromium:chromium
  firefox-esr:firefox-esr
  ps:procps
)

missing=()
for need in "${needs[@]}"; do
  command -v "${need%%:*}" >/dev/null || missing+=("${need#*:}")
done
python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
[ $# -eq 0 ] || missing=("$@")
[ "${#missing[@]}" -gt 0 ] || exit 0

as_root=()
[ "$(id -u)" -eq 0 ] || as_root=(sudo)
if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-true}" >/dev/null; then
  echo "Please install these, under your system's names for them: ${missing[*]}" >&2
  exit 2
fi
echo "Installing: ${missing[*]}"
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
