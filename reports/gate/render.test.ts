import { readFileSync } from 'node:fs';
import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import { gateResultsSchema } from '../../benchmarks/gate/results.ts';
import { mergeResults } from '../../benchmarks/results/merge.ts';
import { renderResults } from '../render.ts';
import { plainTerminal } from '../text/terminal.ts';
import { inconclusiveAnnotation } from './findings.ts';

const stored = readFileSync(new URL('fixtures/results-v1.json', import.meta.url), 'utf8');
const results = gateResultsSchema.parse(JSON.parse(stored));
const withGate = (changes) => ({ ...results, gate: { ...results.gate, ...changes } });
const mergeGateResults = (all) => mergeResults(all.map((results) => ({ path: 'a.json', results })));
const junitOf = async (of) =>
  new DOMParser().parseFromString((await renderResults(of)).files['junit.xml'], 'text/xml');

test('results of format 1 give the verdict first, then each failure with its command', async () => {
  const markdown = (await renderResults(results)).files['report.md'];
  expect(markdown).toMatch(/^## Gate failed: 1 map is wrong, 1 regression, 1 removal, 1 accepted/);
  expect(markdown).toMatch(
    /slow get is slower: .*\n\n```text\nmapcheck gate slow.mjs .*--workload get /,
  );
  expect(markdown).toMatch(/^mapcheck replay \S+ wrong.mjs$/m);
  expect(markdown).toMatch(
    /### Accepted trade-offs\n\nslow memory is larger: .* Reason: Keeps an undo log/,
  );
});

test('JUnit counts agree with its tests, and --strict turns doubt into failure', async () => {
  const cells = results.gate.cells.map((cell) => ({
    ...cell,
    verdict: 'inconclusive',
    accepted: undefined,
  }));
  const failures = async (strict) => {
    const junit = await junitOf(withGate({ cells, strict }));
    const { documentElement: all } = junit;
    expect(Number(all.getAttribute('tests'))).toBe(junit.querySelectorAll('testcase').length);
    expect(Number(all.getAttribute('skipped'))).toBe(junit.querySelectorAll('skipped').length);
    expect(Number(all.getAttribute('failures'))).toBe(junit.querySelectorAll('failure').length);
    return junit.querySelectorAll('failure').length;
  };
  expect((await failures(true)) - (await failures(false))).toBe(cells.length);
});

test('names, reasons and refs stay text in every output', async () => {
  const hostile = '<script>|`\x1b[2J\n# x';
  const cells = results.gate.cells.map((cell) => ({ ...cell, map: hostile, accepted: hostile }));
  const { text, files } = await renderResults(
    withGate({ cells, base: { name: hostile }, notes: [hostile] }),
  );
  for (const output of [text(plainTerminal), ...Object.values(files)]) {
    expect(output).not.toContain('\x1b');
  }
  expect(files['report.md']).not.toMatch(/(?<!\\)<script|^# x/m);
  expect(files['junit.xml']).not.toContain('<script');
});

test('many noisy cells take one sentence', async () => {
  const cells = ['get', 'has', 'floor', 'rank'].map((workload) => ({
    ...results.gate.cells.find((cell) => cell.workload === 'get'),
    workload,
    verdict: 'inconclusive',
  }));
  expect((await renderResults(withGate({ cells }))).files['report.md']).toContain(
    'intervals of get, has, floor, rank',
  );
});

const getCell = results.gate.cells.find((cell) => cell.workload === 'get');
const manyCells = (changeOf) =>
  Array.from({ length: 38 }, (_, i) => {
    const estimate = 1 + i / 1000;
    const ratio = { estimate, low: estimate - 0.01, high: estimate + 0.01 };
    return { ...getCell, workload: `w${i}`, verdict: 'within', ratio, ...changeOf(i) };
  });
const only = (cells) => ({ ...withGate({ cells, removals: [], unmeasured: [] }), candidates: [] });

test('the terminal gives a row to each changed cell, and a sentence to the others', async () => {
  const cells = manyCells((i) => i === 20 && { verdict: 'slower', ratio: getCell.ratio });
  const { text, files } = await renderResults(only(cells));
  const shown = text(plainTerminal);
  expect(shown.match(/^w\d+ /gm)).toEqual(['w20 ']);
  expect(shown).toMatch(/37 of 38 cells stayed within.*\+0.0% \(w0\)\sto\s\+3.7%\s\(w37\)/);
  expect(files['report.md'].match(/^\| w\d+ /gm)).toHaveLength(38);
});

test('where every cell fails, the worst are spelled out and all are named', async () => {
  const { text } = await renderResults(only(manyCells(() => ({ verdict: 'slower' }))));
  const shown = text(plainTerminal);
  expect(shown.match(/(?<=^slow )w\d+(?= is slower)/gm)).toEqual([
    'w37',
    'w36',
    'w35',
    'w34',
    'w33',
  ]);
  expect(shown.match(/^w\d+(?= .* slower$)/gm)).toHaveLength(10);
  expect(shown).toMatch(/slow also fails in w32 .*w0/s);
});

test('pauses show the longest call, and one that has grown', async () => {
  const latency = (max) => ({ p50: 100, p99: 200, p999: 900, max });
  const longest = { 3: [9e7, 9e7], 5: [4e6, 1e4], 7: [5e6, 5e6] };
  const cells = manyCells((i) => {
    const [head, base] = longest[i] ?? [1e4, 1e3];
    return { latency: latency(head), baseLatency: latency(base) };
  });
  const { text, files } = await renderResults(only(cells));
  expect(text(plainTerminal).match(/^slow w.*/gm)).toEqual([
    expect.stringMatching(/w3 +100 ns +200 ns +900 ns +90.0 ms +90.0 ms/),
    expect.stringMatching(/w5 .* 4.00 ms +10.0 µs/),
  ]);
  expect(files['report.md']).toMatch(/### Pauses.*slow w5/s);
  expect(files['report.html']).toContain('<figcaption>slow w5: single calls');
});

test('the annotation of an inconclusive gate is one line, whatever a map is called', () => {
  const unmeasured = [{ map: 'a\n::error::100%', cause: 'not timed' }];
  expect(inconclusiveAnnotation(withGate({ verdict: 'inconclusive', unmeasured }))).toMatch(
    /^::warning title=[\w ]+::Gate inconclusive: .*%0Aa\\u000a::error::100%25 was checked but not timed.*$/,
  );
});

test.each([
  [{ stale: ['slow'] }, '1 map has a stale build'],
  [{ plannedCells: 0, unmeasured: [{ map: 'new', cause: 'no base' }] }, '1 map has no base'],
  [{ unmeasured: [{ map: 'store', cause: 'not timed' }] }, '1 map was not timed'],
])('%j is a ground for doubt, which fails a strict JUnit', async (changes, ground) => {
  const empty = only([]);
  const gate = { ...empty.gate, verdict: 'inconclusive', strict: true, ...changes };
  const { files } = await renderResults({ ...empty, gate });
  expect(files['report.md']).toContain(`## Gate inconclusive: ${ground}\n`);
  expect(files['junit.xml']).toContain('tests="1" failures="1"');
});

test('a note of the checks is not lost in the gate', async () => {
  const candidates = structuredClone(results.candidates);
  candidates[0].coverage.notes = ['no large run fitted'];
  const { text, files } = await renderResults({ ...results, candidates });
  for (const output of [text(plainTerminal), files['report.md'], files['report.html']]) {
    expect(output).toContain('no large run fitted');
  }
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
  [{ thresholdPercent: 5 }, /match in their threshold/],
  [{ base: { name: 'HEAD', commit: 'another' } }, /match in their base/],
  [{ cells: [] }, /run every shard again/],
])('a shard with %j is refused', (changes, message) => {
  const other = { ...shards[1], gate: { ...shards[1].gate, ...changes } };
  expect(() => mergeGateResults([shards[0], other])).toThrow(message);
});
