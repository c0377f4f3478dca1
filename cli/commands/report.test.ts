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
