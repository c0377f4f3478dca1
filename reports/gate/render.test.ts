import { readFileSync } from 'node:fs';
import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import { gateResultsSchema } from '../../benchmarks/gate/results.ts';
import { mergeGateResults } from '../../benchmarks/results/merge-gate.ts';
import { plainTerminal } from '../text/terminal.ts';
import { renderGate } from './render.ts';

const stored = readFileSync(new URL('fixtures/results-v1.json', import.meta.url), 'utf8');
const results = gateResultsSchema.parse(JSON.parse(stored));
const withGate = (changes) => ({ ...results, gate: { ...results.gate, ...changes } });
const junitOf = (of) =>
  new DOMParser().parseFromString(renderGate(of).files['junit.xml'], 'text/xml');

test('results of format 1 give the verdict first, then each failure with its command', () => {
  const markdown = renderGate(results).files['report.md'];
  expect(markdown).toMatch(/^## Gate failed: 1 map is wrong, 1 regression, 1 removal, 1 accepted/);
  expect(markdown).toMatch(
    /slow get is slower: .*\n\n```text\nmapcheck gate slow.mjs .*--workload get /,
  );
  expect(markdown).toMatch(/^mapcheck replay \S+ wrong.mjs$/m);
  expect(markdown).toMatch(
    /### Accepted trade-offs\n\nslow memory is larger: .* Reason: Keeps an undo log/,
  );
});

test('JUnit counts agree with its tests, and --strict turns doubt into failure', () => {
  const cells = results.gate.cells.map((cell) => ({
    ...cell,
    verdict: 'inconclusive',
    accepted: undefined,
  }));
  const failures = (strict) => {
    const junit = junitOf(withGate({ cells, strict }));
    const { documentElement: all } = junit;
    expect(Number(all.getAttribute('tests'))).toBe(junit.querySelectorAll('testcase').length);
    expect(Number(all.getAttribute('skipped'))).toBe(junit.querySelectorAll('skipped').length);
    expect(Number(all.getAttribute('failures'))).toBe(junit.querySelectorAll('failure').length);
    return junit.querySelectorAll('failure').length;
  };
  expect(failures(true) - failures(false)).toBe(cells.length);
});

test('names, reasons and refs stay text in every output', () => {
  const hostile = '<script>|`\x1b[2J\n# x';
  const cells = results.gate.cells.map((cell) => ({ ...cell, map: hostile, accepted: hostile }));
  const { text, files } = renderGate(
    withGate({ cells, base: { name: hostile }, notes: [hostile] }),
  );
  for (const output of [text(plainTerminal), ...Object.values(files)]) {
    expect(output).not.toContain('\x1b');
  }
  expect(files['report.md']).not.toMatch(/(?<!\\)<script|^# x/m);
  expect(files['junit.xml']).not.toContain('<script');
});

test('many noisy cells take one sentence', () => {
  const cells = ['get', 'has', 'floor', 'rank'].map((workload) => ({
    ...results.gate.cells.find((cell) => cell.workload === 'get'),
    workload,
    verdict: 'inconclusive',
  }));
  expect(renderGate(withGate({ cells })).files['report.md']).toContain(
    'intervals of get, has, floor, rank',
  );
});

const shards = [0, 1].map((index) => {
  const share = (items) => items.filter((_, i) => i % 2 === index);
  const part = withGate({ cells: share(results.gate.cells), unmeasured: [] });
  return { ...part, candidates: share(results.candidates), shard: { index: index + 1, count: 2 } };
});

test('merged shards have every cell and each removal once', () => {
  const { gate, shard } = mergeGateResults(shards);
  expect(shard).toBeUndefined();
  expect(gate.cells).toHaveLength(results.gate.cells.length);
  expect(gate.removals).toEqual(results.gate.removals);
  expect(gate.verdict).toBe('failed');
});

test('merged shards do not pass a map that offered none of its cells', () => {
  const idle = shards.map(({ gate, ...shard }) => {
    const cells = gate.cells.map((cell) => ({ ...cell, verdict: 'not offered' }));
    return { ...shard, gate: { ...gate, cells, removals: [] } };
  });
  expect(mergeGateResults(idle).gate.verdict).toBe('inconclusive');
});

test.each([
  [{ thresholdPercent: 5 }, /differ in their threshold/],
  [{ base: { name: 'HEAD', commit: 'another' } }, /differ in their base/],
  [{ cells: [] }, /run every shard again/],
])('a shard with %j is refused', (changes, message) => {
  const other = { ...shards[1], gate: { ...shards[1].gate, ...changes } };
  expect(() => mergeGateResults([shards[0], other])).toThrow(message);
});
