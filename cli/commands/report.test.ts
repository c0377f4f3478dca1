import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checked, checkResults, failure } from '../../benchmarks/fixtures/results.ts';
import { workspace } from '../fixtures/workspace.ts';

const { mapcheck, write, read } = workspace();
const version1 = readFileSync(
  new URL('../fixtures/results-version-1.json', import.meta.url),
  'utf8',
);

test('results in format version 1 render, to the same bytes in any locale and time zone', () => {
  write('saved.json', version1);
  const first = mapcheck(['report', 'saved.json', '--out', 'first']);
  const env = { LC_ALL: 'de_DE.UTF-8', TZ: 'Asia/Tokyo' };
  const second = mapcheck(['report', 'first', '--out', 'second'], { env });
  expect(first).toMatchObject({ code: 1, stdout: expect.stringMatching(/^Use .*FAILED my-map/s) });
  expect(second.stdout).toBe(first.stdout);
  expect(read('second/results.json')).toBe(version1);
  for (const name of ['report.md', 'report.html']) {
    expect(read(`second/${name}`)).toBe(read(`first/${name}`));
  }
});

const stored = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const figuresOf = (text) => text.match(/\d[\d,.]*\d|\d/g) ?? [];

test.each([
  '../fixtures/results-version-1',
  '../../reports/gate/fixtures/results-v1',
  '../../reports/study/fixtures/format-1',
])('%s gives the figures of the report that was first made from it', (name) => {
  write('old.json', stored(`${name}.json`));
  mapcheck(['report', 'old.json', '--out', 'old']);
  const rowsOf = (markdown) => markdown.match(/^\| [^:-].*/gm).map((row) => row.split(/ *\| */));
  const now = rowsOf(read('old/report.md'));
  const before = rowsOf(stored(`${name}.md`)).slice(1);
  expect(before.length).toBeGreaterThan(1);
  for (const [, label, ...cells] of before.filter((row) => !row.includes('Runner-up'))) {
    const figures = figuresOf(cells.join(' '));
    const rows = now.filter((row) => row[1].split(' ')[0] === label.split(' ')[0]);
    if (figures.length === 0) continue;
    expect(rows.map((row) => figuresOf(row.join(' ')))).toContainEqual(
      expect.arrayContaining(figures),
    );
  }
});

test('an inconclusive gate gets a warning on GitHub, and only there', () => {
  const results = JSON.parse(stored('../../reports/gate/fixtures/results-v1.json'));
  results.gate.verdict = 'inconclusive';
  write('gate.json', JSON.stringify(results));
  const run = (GITHUB_ACTIONS) =>
    mapcheck(['report', 'gate.json', '--json'], { env: { GITHUB_ACTIONS } });
  const { code, stdout, stderr } = run('true');
  expect([code, JSON.parse(stdout)]).toEqual([0, results]);
  expect(stderr).toMatch(/^::warning title=.*::Gate inconclusive/m);
  expect(run('').stderr).not.toContain('::');
});

test('shards merge, and a failure in one is exit code 1', () => {
  const candidates = [checked('a'), checked('b', [failure])];
  for (const [i, candidate] of candidates.entries()) {
    const shard = { ...checkResults(candidate), shard: { index: i + 1, count: 2 } };
    // As PowerShell saves redirected output.
    write(`shard-${i + 1}/results.json`, Buffer.from(`\ufeff${JSON.stringify(shard)}`, 'utf16le'));
  }
  const { code, stdout } = mapcheck(['report', 'shard-2', 'shard-1/results.json', '--json']);
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toEqual(checkResults(...candidates));
  expect(read('mapcheck-report/results.json')).toBe(stdout);
  for (const glob of ['shard-*/results.json', 'shard-{1,2}']) {
    expect(mapcheck(['report', glob, '--json']).stdout).toBe(stdout);
  }
  expect(mapcheck(['report', 'none-*'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('nothing matches none-*'),
  });
  expect(mapcheck(['report', 'shard-1'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('shard 2/2 is missing'),
  });
});

test.each([
  ['has format version 2', version1.replace('"formatVersion": 1', '"formatVersion": 2')],
  ['is damaged or cut short', version1.slice(0, 900)],
  ['is damaged at candidates.0.status', version1.replace('"passed"', '"fine"')],
  ["does not hold mapcheck's results", 'null'],
  ['is not JSON', '# Maps compared'],
])('a file that %s is refused by name, in one line', (cause, content) => {
  write('bad.json', content);
  const { code, stdout, stderr } = mapcheck(['report', 'bad.json']);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(new RegExp(`^mapcheck: bad.json ${cause}.*\n$`));
});
