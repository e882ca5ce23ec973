# A tag such as v0.2.0 builds every package on its own system, and leaves a draft release to be looked over.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - name: The tag is the version in package.json
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: npm run typecheck && npm run lint && npm test
      - run: mkdir release && npm pack --pack-destination release
      - uses: actions/upload-artifact@v4
        with: { name: npm, path: release/*.tgz, if-no-files-found: error }

  package:
    needs: check
    strategy:
      fail-fast: false
      matrix:
        # socketcan is compiled as it is installed, so each Linux architecture has its own runner.
        include:
          - { runner: ubuntu-22.04, targets: --linux --x64 }
          - { runner: ubuntu-22.04-arm, targets: --linux --arm64 }
          - { runner: windows-2022, targets: --win --x64 }
          - { runner: macos-14, targets: --mac --x64 --arm64 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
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
      - uses: actions/upload-artifact@v4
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
      - uses: actions/download-artifact@v4
        with: { path: release, merge-multiple: true }
      - run: sha256sum -- * > SHA256SUMS
        working-directory: release
      - run: gh release create "$GITHUB_REF_NAME" release/* --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
