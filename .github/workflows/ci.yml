name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 26
      - run: echo "OTHER_NODE=$(command -v node)" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: .ci/run

  other-systems:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm test
        if: runner.os != 'Windows'
      # Tests of the layers above these use a POSIX shell and signals, so the commands stand in.
      - run: npx vitest run impls/ support/shell
        if: runner.os == 'Windows'
      - run: node dist/cli/main.js check tree trie --time 2 --seed 1 --shard 1/2 --out shards/1
      - run: node dist/cli/main.js check tree trie --time 2 --seed 1 --shard 2/2 --out shards/2
      - run: node dist/cli/main.js report "shards/*/results.json"
      - run: node dist/cli/main.js compare tree trie --quick
      - run: node dist/cli/main.js gate tree --base HEAD --quick --threshold 100

  gate:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      # HEAD is the pull request merged into its target, so the first parent is the base.
      - run: node dist/cli/main.js gate --base HEAD^1
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: gate
          path: mapcheck-report
