import { shellCommand } from '../../../support/shell.ts';
import type { Project } from './project.ts';

/** A GitHub Actions workflow that gates pull requests and checks for longer each night. */
export function workflow(file: string, { folder, setUp, mapcheck }: Project): string {
  const candidate = shellCommand([file], 'linux');
  const path = (name: string) => JSON.stringify(folder === '' ? name : `${folder}/${name}`);
  const defaults = `\ndefaults:\n  run:\n    working-directory: ${JSON.stringify(folder)}\n`;
  const prepare = (depth: string) => `      - uses: actions/checkout@v7
        with:${depth}
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: ${setUp}`;
  return `name: mapcheck

on:
  pull_request:
  schedule:
    - cron: '17 3 * * *'
  workflow_dispatch:

permissions:
  contents: read
${folder === '' ? '' : defaults}
jobs:
  gate:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
${prepare('\n          fetch-depth: 2')}
      # HEAD is the pull request merged into its target, so the first parent is the base.
      - run: ${mapcheck} gate ${candidate} --base HEAD^1 --build ${shellCommand([setUp], 'linux')}
      - uses: actions/upload-artifact@v7
        if: \${{ !cancelled() }}
        with:
          name: gate
          path: ${path('mapcheck-report')}

  long-check:
    if: github.event_name != 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
${prepare('')}
      # The run's number makes a seed that is new each night and the same in every shard.
      - run: ${mapcheck} check ${candidate} --time 600 --seed "$((GITHUB_RUN_ID % 2147483647))" --shard "$SHARD"
        env:
          SHARD: \${{ matrix.shard }}/\${{ strategy.job-total }}
      - uses: actions/upload-artifact@v7
        if: \${{ !cancelled() }}
        with:
          name: shard-\${{ matrix.shard }}
          path: ${path('mapcheck-report')}
          overwrite: true

  report:
    needs: long-check
    if: \${{ !cancelled() && github.event_name != 'pull_request' }}
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
${prepare('')}
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: ${path('shards')}
      - run: ${mapcheck} report shards/*/results.json
      - run: cat mapcheck-report/report.md >> "$GITHUB_STEP_SUMMARY"
        if: \${{ !cancelled() }}
`;
}
