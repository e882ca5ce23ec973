# All the checks that need nothing but this repository. The window's tests run on the Electron that a release ships.
name: Check

on:
  pull_request:
  push:
    branches: [main]
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    # The tests compare with Debian's own programs. --init reaps the processes that they kill on purpose.
    container:
      image: node:24-bookworm
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v6
      - run: .ci/install
      - run: npm ci
      - name: Download the Electron in package-lock.json
        run: npx --no install-electron
      - run: npm run format:check
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
        env:
          # The real captures are not ours to ship, and a container has no CAN. Any other skip fails.
          CROSSCHECK_MAY_LACK: corpus,vcan
