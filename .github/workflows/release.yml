name: Release

on:
  push:
    tags: ['v*.*.*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node dist/cli/index.js --version)"
      - run: .ci/run

  binary:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, built: tprun, file: tprun-linux-x64 }
          - { os: ubuntu-24.04-arm, built: tprun, file: tprun-linux-arm64 }
          - { os: macos-latest, built: tprun, file: tprun-macos-arm64 }
          - { os: windows-latest, built: tprun.exe, file: tprun-windows-x64.exe }
    env:
      BUILT: ${{ matrix.built }}
      FILE: ${{ matrix.file }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm ci
      - run: npm run build:binary
      - run: |
          mv "build/$BUILT" "build/$FILE"
          mv build/licenses.txt "build/$FILE.licenses.txt"
      - name: Run the examples
        run: '"build/$FILE" examples --start "node examples/api/server.mjs" --wait-on http://127.0.0.1:4870/health'
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.file }}
          path: |
            build/${{ matrix.file }}
            build/${{ matrix.file }}.licenses.txt
          if-no-files-found: error

  publish:
    if: github.event_name == 'push'
    needs: [verify, binary]
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      PRERELEASE: ${{ contains(github.ref_name, '-') }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          path: release
          pattern: tprun-*
          merge-multiple: true
      - name: Add the checksums
        run: |
          cd release
          sha256sum tprun-* > SHA256SUMS
      - name: Publish
        run: gh release create "$GITHUB_REF_NAME" release/* --verify-tag --generate-notes --prerelease="$PRERELEASE"
      - name: Move the major tag
        if: env.PRERELEASE == 'false'
        run: |
          major="${GITHUB_REF_NAME%%.*}"
          git tag --force "$major"
          git push --force origin "refs/tags/$major"
