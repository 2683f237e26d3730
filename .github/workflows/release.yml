name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  command:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      # Templates are compiled in, so their line ends must stay as they are.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          args: --release --strip --out wheels
      - name: Try the wheel, and pack its command
        run: |
          python -m pip install --no-index --find-links wheels fa2hdl
          fa2hdl examples/dfa.json --moore -o fsm.v
          cmp fsm.v hdl_out/fsm.v
          python -m zipfile -e wheels/*.whl unpacked
          mkdir fa2hdl dist
          install unpacked/*.data/scripts/* fa2hdl
          cp LICENSE README.md fa2hdl
          cp wheels/*.whl dist
          tar -czf dist/fa2hdl-${{ matrix.target }}.tar.gz fa2hdl
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist

  workbench:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup target add wasm32-unknown-unknown
      - run: scripts/build-web.sh
      - uses: actions/upload-artifact@v4
        with:
          name: workbench
          path: target/web/fa2hdl.html

  draft:
    if: github.ref_type == 'tag'
    needs: [command, workbench]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --repo "$GITHUB_REPOSITORY" dist/*
        env:
          GH_TOKEN: ${{ github.token }}
