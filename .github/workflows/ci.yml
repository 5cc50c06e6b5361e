name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    # The tests take packages from Debian's mirror, and use network and mount namespaces of their own.
    container:
      image: node:20-bookworm
      options: --init --cap-add SYS_ADMIN --security-opt apparmor=unconfined
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      # It brings PowerShell, and the Windows programs that run under Wine.
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: bash .ci/run

  macos:
    runs-on: macos-15
    timeout-minutes: 15
    strategy:
      fail-fast: false
      matrix:
        # Apple's own programs. Its bash is version 3.2.
        shell: [/bin/zsh, /bin/bash]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: npm ci
      - run: node .ci/main-job.mjs ${{ matrix.shell }}

  windows:
    runs-on: windows-2025
    timeout-minutes: 15
    strategy:
      fail-fast: false
      matrix:
        # PowerShell 7 and Windows PowerShell 5.1.
        shell: [pwsh, powershell]
    defaults:
      run:
        # Under pwsh, Windows PowerShell would inherit the module path of PowerShell 7.
        shell: cmd
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: npm ci
      - run: node .ci/main-job.mjs ${{ matrix.shell }}
