# A tag such as v0.1.0 gives a draft release, with a binary and a .vsix for each platform.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu, platform: linux-x64, binary: dfa }
          - { os: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu, platform: linux-arm64, binary: dfa }
          - { os: macos-latest, target: x86_64-apple-darwin, platform: darwin-x64, binary: dfa }
          - { os: macos-latest, target: aarch64-apple-darwin, platform: darwin-arm64, binary: dfa }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, platform: win32-x64, binary: dfa.exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      BUILT: target/${{ matrix.target }}/release
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup toolchain install stable --profile minimal --target ${{ matrix.target }}
      - run: cargo +stable build --release --locked --target ${{ matrix.target }}
      - run: >
          node editors/vscode/scripts/package.mjs --server "$BUILT/${{ matrix.binary }}" --target ${{ matrix.platform }}
          --images-url "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/raw/$GITHUB_SHA/editors/vscode"
      - run: |
          mkdir release
          cp LICENSE "$BUILT"
          tar -czf release/dfa-${{ matrix.platform }}.tar.gz -C "$BUILT" ${{ matrix.binary }} LICENSE
          mv editors/vscode/*.vsix release
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: release

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
