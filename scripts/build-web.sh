#!/usr/bin/env bash
# Builds the workbench into target/web/fa2hdl.html. Needs Node.js 20.19 or later.
# It uses rustup's WebAssembly target if that is installed, and otherwise installs and uses Debian's rustc-web.
set -euo pipefail
cd "$(dirname "$0")/.."

target=wasm32-unknown-unknown
build=(cargo build --locked --target-dir target/web/cargo --package fa2hdl-bridge --profile web --target "$target")
# A main thread on Linux has as much stack, and the readers' limits on nesting count on that.
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-Clink-arg=-zstack-size=8388608"

if [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]; then
  "${build[@]}"
else
  if ! dpkg --status rustc-web rust-web-src >/dev/null 2>&1; then
    scripts/install-tools.sh rustc-web rust-web-src ||
      { echo "Or run: rustup target add $target" >&2 && exit 2; }
  fi
  # Debian has no standard library for the target, and no linker: build the one, and borrow the other.
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld \
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 "${build[@]}" -Zbuild-std=std,panic_abort
fi

cargo run --locked --target-dir target/web/bindgen --package fa2hdl-bindgen --example bindgen -- \
  "target/web/cargo/$target/web/fa2hdl_bridge.wasm" target/web/bridge

cd web
npm ci --ignore-scripts --no-audit --no-fund --loglevel error
npm run --silent bundle
