import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const main = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'mapcheck-study-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const mapcheck = (line) =>
  spawnSync(process.execPath, [main, ...line.split(' ')], { cwd, encoding: 'utf8' });

test('a study runs from the command, and report renders it again identically', () => {
  const run = mapcheck('compare --study tolerance --size 50 --quick --seed 3 --json --out run');
  expect(run.status).toBe(0);
  const { study, command } = JSON.parse(run.stdout);
  expect(command).toBe('mapcheck compare --study tolerance --size 50 --quick --seed 3');
  expect(study.tables[0].cells.map(({ samples }) => samples.length)).toEqual(Array(9).fill(2));
  expect(study.conclusion).toMatch(/^Rounded keys answer \d/);

  expect(mapcheck('report run/results.json --out again').status).toBe(0);
  for (const file of ['report.md', 'report.html']) {
    const [first, second] = ['run', 'again'].map((out) =>
      readFileSync(join(cwd, out, file), 'utf8'),
    );
    expect(second).toBe(first);
  }
});

test.each([
  ['--study nope', 'choose from prefix-search'],
  ['--study key-shape --size 100000', 'give 10 to 5,000'],
  ['--study buckets --shard 1/2', '--shard'],
])('compare %s gets one line and exit code 2', (flags, fix) => {
  const { status, stderr } = mapcheck(`compare ${flags}`);
  expect([status, stderr.trim().split('\n').length]).toEqual([2, 1]);
  expect(stderr).toContain(fix);
});
