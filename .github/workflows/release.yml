# A tag such as v0.1.0 publishes the playground, and drafts a release with the binaries, wheels and .vsix packages.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUSTUP_TOOLCHAIN: stable
  IMAGES: ${{ github.server_url }}/${{ github.repository }}/raw/${{ github.sha }}/editors/vscode

jobs:
  web:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: rustup toolchain install stable --profile minimal --target wasm32-unknown-unknown
      - run: npm --prefix editors/web run build
      - run: node editors/vscode/scripts/package.mjs --target universal --images-url "$IMAGES"
      - run: |
          mkdir release
          cp -r .cache/wasm/out wasm
          tar -czf release/dfa-playground.tar.gz -C editors/web/dist .
          mv editors/vscode/*.vsix release
      - uses: actions/upload-artifact@v7
        with:
          name: release-universal
          path: release
      - uses: actions/upload-artifact@v7
        with:
          name: wasm
          path: wasm
      - uses: actions/upload-pages-artifact@v5
        with:
          path: editors/web/dist

  native:
    needs: web
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu, platform: linux-x64, binary: dfa }
          - { os: ubuntu-latest, target: aarch64-unknown-linux-gnu, platform: linux-arm64, binary: dfa }
          - { os: macos-latest, target: x86_64-apple-darwin, platform: darwin-x64, binary: dfa }
          - { os: macos-latest, target: aarch64-apple-darwin, platform: darwin-arm64, binary: dfa }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, platform: win32-x64, binary: dfa.exe }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - uses: actions/download-artifact@v8
        with:
          name: wasm
          path: wasm
      - run: rustup toolchain install stable --profile minimal --target ${{ matrix.target }}
      - run: node editors/tools/install.mjs
      - run: pip install maturin ziglang==0.15.2
      # Zig links against glibc 2.17, whatever the runner has.
      - run: >
          maturin build --release --locked --target ${{ matrix.target }} --out release
          ${{ runner.os == 'Linux' && '--zig --compatibility manylinux2014' || '' }}
      # The other packages get the very binary that is in the wheel.
      - run: |
          python -m zipfile --extract release/*.whl wheel
          mkdir built
          cp wheel/*.data/scripts/${{ matrix.binary }} LICENSE built
          chmod +x built/${{ matrix.binary }}
          tar -czf release/dfa-${{ matrix.platform }}.tar.gz -C built ${{ matrix.binary }} LICENSE
          node editors/vscode/scripts/package.mjs --server built/${{ matrix.binary }} --target ${{ matrix.platform }} \
            --wasm wasm --images-url "$IMAGES"
          mv editors/vscode/*.vsix release
      - uses: actions/upload-artifact@v7
        with:
          name: release-${{ matrix.platform }}
          path: release

  publish:
    if: github.ref_type == 'tag'
    needs: native
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: release-*
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}

  page:
    if: github.ref_type == 'tag'
    needs: native
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
