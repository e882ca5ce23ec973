# A tag such as v0.2.0 builds every package on its own system, and leaves a draft release to be looked over.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  check:
    uses: ./.github/workflows/check.yml

  npm:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - name: The tag is the version in package.json
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: mkdir release && npm pack --pack-destination release
      - uses: actions/upload-artifact@v7
        with: { name: npm, path: release/*.tgz, if-no-files-found: error }

  package:
    needs: [check, npm]
    strategy:
      fail-fast: false
      matrix:
        # socketcan is compiled as it is installed, so each Linux architecture has its own runner.
        # It is compiled on Debian 12, since it would not load under a C library older than its builder's.
        include:
          - { runner: ubuntu-24.04, container: 'node:24-bookworm', targets: --linux --x64 }
          - { runner: ubuntu-24.04-arm, container: 'node:24-bookworm', targets: --linux --arm64 }
          - { runner: windows-2025, targets: --win --x64 }
          - { runner: macos-26, targets: --mac --x64 --arm64 }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - name: The optional CAN module was built
        if: runner.os == 'Linux'
        run: node -e 'require("socketcan")'
      - name: Package
        shell: bash
        run: >-
          npx electron-builder ${{ matrix.targets }} --publish never
          "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - name: Each app's ad hoc signature is whole
        if: runner.os == 'macOS'
        run: for app in release/mac*/Crosscheck.app; do codesign --verify --deep --strict "$app"; done
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.runner }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.exe
            release/*.dmg

  draft:
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: { path: release, merge-multiple: true }
      - run: sha256sum -- * > SHA256SUMS
        working-directory: release
      - run: gh release create "$GITHUB_REF_NAME" release/* --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
