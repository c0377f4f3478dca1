import { DOMParser, parseHTML } from 'linkedom';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import {
  checked,
  checkResults,
  compareResults,
  failure,
  hostileKey,
  hostileName,
  measuredResults,
  workloadNames,
} from '../benchmarks/fixtures/results.ts';
import type { Comparison, Results } from '../benchmarks/results/schema.ts';
import { visible } from '../support/visible.ts';
import { standaloneMemoryChart, standaloneSizeChart } from './compare/standalone.ts';
import { renderResults } from './render.ts';
import { plainTerminal } from './text/terminal.ts';

async function outputs(results: Results) {
  const { text, files } = await renderResults(results);
  return { text: text(plainTerminal), markdown: files['report.md'], html: files['report.html'] };
}

function changed(change: (comparison: Comparison) => void): Results {
  const results = compareResults();
  change(results.comparison as Comparison);
  return results;
}

const nine = await outputs(compareResults());
const crowded = await outputs(compareResults(true));

describe('a comparison', () => {
  test('opens with the advice, and gives the machine, Node version and seed', () => {
    expect(nine.text).toMatch(/^Use tree\./);
    expect(nine.markdown.split('\n\n')[1]).toBe('**Use tree.**');
    expect(nine.html).toContain('<h1>Use tree.</h1>');
    for (const output of Object.values(nine))
      expect(output).toMatch(/Test CPU.*Node v20\.0\.0.*Seed\D+7/s);
  });

  test('fits 80 columns with nine maps or eighteen, and drops no workload', () => {
    for (const { text } of [nine, crowded]) {
      const [tables] = text.split('\nFAILED');
      expect(tables.split('\n').filter((line) => stringWidth(line) > 80)).toEqual([]);
      const headings = tables
        .match(/^Candidate {2}(?! *Ratio).*/gm)
        ?.flatMap((line) => line.split(/ +/).slice(1));
      expect(headings).toEqual(workloadNames);
    }
  });

  test('shows intervals, ties, timed-out cells, findings and peers left out', () => {
    for (const output of Object.values(crowded)) {
      expect(output).toContain('1.82–2.11');
      expect(output).toContain('equal, within 5%');
      expect(output).toContain('timed out');
      expect(output).toMatch(/sorted-btree.*not recommended.*get gave a wrong answer/i);
      expect(output).toContain('npm install other-peer');
    }
  });

  test('compares a map that lacks methods on those it has, but not one that timed out', () => {
    expect(crowded.text).toMatch(/^native-map +\([\d.]+×\) +in 5 of 11 /m);
    expect(crowded.text).toMatch(/^linear-scan +unranked +timed out in 1 /m);
  });

  test('gives the same bytes from saved results', async () => {
    expect(await outputs(JSON.parse(JSON.stringify(compareResults(true))))).toEqual(crowded);
  });

  test('gives the method, the pauses and the memory after churn', async () => {
    const results = measuredResults();
    const shown = await outputs(results);
    for (const output of Object.values(shown)) {
      expect(output).toContain('interleaved, pinned to one core');
      expect(output).toMatch(
        /p50.*p99.*p99\.9.*longest.*insert.*100 ns.*400 ns.*2.00 µs.*30.0 ms/s,
      );
      expect(output).toMatch(/memory-after-churn.*18.0 B.*27.0 B/s);
    }
    expect(shown.html).toContain('<figcaption>insert: single calls');
    const unpinned = { ...results, method: { ...results.method, pinned: false } };
    for (const output of Object.values(await outputs(unpinned)))
      expect(output).toContain('unpinned');
  });

  test('says in each workload which map to use, or which are equal', async () => {
    const results = compareResults();
    const { cells } = results.comparison;
    const own = (name, workload) =>
      cells.find((c) => c.candidate === name && c.workload === workload);
    own('trie', 'get').samples = Array(30).fill(10);
    own('tree', 'get').samples = Array(30).fill(10.2);
    own('trie', 'floor').samples = [1, 1, 1];
    const { text } = await outputs(results);
    expect(text).toMatch(/^get +tree +10.2 ns +equal to trie, in less memory$/m);
    expect(text).toMatch(/^floor +trie +1.00 ns +\S+ takes [\d.]+× \(/m);
  });

  test('says that an asynchronous candidate was not timed', async () => {
    const untimed = { status: 'not-offered', note: 'not timed: it is asynchronous', samples: [] };
    const results = changed(({ cells }) => {
      for (const cell of cells) if (cell.candidate === 'trie') Object.assign(cell, untimed);
    });
    for (const output of Object.values(await outputs(results))) {
      expect(output).toContain('not timed in 11');
      expect(output).toContain('trie was not timed: it is asynchronous');
    }
  });

  test('gives no advice in a lone shard', async () => {
    for (const output of Object.values(
      await outputs({ ...compareResults(), shard: { index: 1, count: 2 } }),
    )) {
      expect(output).toContain('shard 1 of 2');
      expect(output).not.toContain('Use tree');
    }
  });

  test.each<[string, (comparison: Comparison) => void]>([
    [
      'nothing was measured',
      (c) => {
        for (const cell of [...c.cells, ...c.sweep])
          Object.assign(cell, { status: 'timed-out', samples: [] });
      },
    ],
    [
      'each cell has one sample',
      (c) => {
        for (const cell of c.cells) cell.samples.length = Math.min(1, cell.samples.length);
      },
    ],
    ['there are no cells', (c) => Object.assign(c, { cells: [], sweep: [], memory: [] })],
    ['a map takes no memory', (c) => Object.assign(c.memory[0], { bytesPerKey: 0 })],
  ])('prints no broken number where %s', async (_, change) => {
    const { text, markdown, html } = await outputs(changed(change));
    expect(text + markdown + html.replace(/<script>.*/s, '')).not.toMatch(
      /NaN|Infinity|undefined|∞/,
    );
  });
});

describe('hostile names and keys', () => {
  test('reach no output as control characters', () => {
    for (const output of Object.values(crowded)) expect(output).not.toMatch(/[^\P{Cc}\n]/u);
  });

  test.each(['::error::x', ' ::error::x', `${'a '.repeat(39)}::error::x`, 'a ##[error]x'])(
    'such as %j are no command to a CI runner',
    async (name) => {
      const { text } = await outputs(checkResults(checked(name), checked(`${name}2`, [failure])));
      expect(text).toContain('error');
      expect(text).not.toMatch(/^\s*::|##\[/m);
    },
  );

  test('are text in the page and its charts', () => {
    const { document } = parseHTML(crowded.html);
    expect(document.querySelectorAll('script, img')).toHaveLength(1);
    expect(document.querySelector('#correctness')?.textContent).toContain(visible(hostileName));
    expect(document.querySelector('#correctness pre')?.textContent).toContain(visible(hostileKey));
  });

  test('are text in Markdown', () => {
    const prose = crowded.markdown.replace(/^(`{3,})\w+\n.*?\n\1$/gms, '');
    expect(prose).toContain('\\<script\\>');
    expect(prose).not.toMatch(/(?<!\\)<(script|img)/);
  });
});

describe('a check', () => {
  test('says what a pass covered and what it did not', async () => {
    const result = checked('mine', [], 4);
    result.coverage.methods.delete = 0;
    result.coverage.notes = ['a long run was cut short'];
    for (const output of Object.values(await outputs(checkResults(result)))) {
      expect(output).toContain('mine passed.');
      expect(output).toContain('a long run was cut short');
      expect(output).toMatch(/120,000.*4,096/);
      expect(output).toMatch(/Checked(\W|dt|dd)+set, get, has[\n<]/);
      expect(output).toMatch(/Not checked(\W|dt|dd)+delete/);
      expect(output).toMatch(/Not offered(\W|dt|dd)+size, entries/);
      expect(output).toContain('U+FFFF (1,200)');
      expect(output).toMatch(/Never met(\W|dt|dd)+tie/);
    }
  });

  test('lists the code that never ran, briefly in the terminal and whole in the files', async () => {
    const result = checked('mine');
    const branch = (line) => ({ file: 'a.ts', line, endLine: line, kind: 'branch', name: 'set' });
    const unreached = [...Array(20).keys()].map((i) => branch(i + 1));
    unreached.push({ file: '<b>.ts', line: 90, endLine: 94, kind: 'function', name: 'merge' });
    unreached.push({ ...branch(95), file: '<b>.ts' }, { ...branch(1), file: 'node_modules/a.js' });
    result.coverage.code = { files: ['a.ts', '<b>.ts'], functions: 9, unreached };
    const { text, markdown, html } = await outputs(checkResults(result));
    expect(text).toContain('9 functions in 2 files; 1 function and 22 branches never ran');
    expect(text).toContain(
      'a.ts:11 a branch in set\n- <b>.ts:90 function merge (5 lines)\n- and 11',
    );
    expect(markdown).toContain('node_modules/a.js:1');
    expect(markdown).toContain('- `a.ts:20` a branch in set');
    expect(html).toContain('<code>&lt;b&gt;.ts:90</code> function merge');
  });

  test.each([[[]], [[failure]]])(
    'says what was inferred of a package, and what was left out',
    async (failures) => {
      const inferred = {
        from: 'new Tree()',
        file: 'lib.candidate.mjs',
        matches: [
          { method: 'get', call: 'get(key)' },
          { method: 'set', call: 'setElement(key, value)' },
        ],
        mismatches: [{ method: 'floor', call: 'lowerBound(2)', expected: '1', actual: '3' }],
        notes: ['keys are numbers'],
      };
      const shown = await outputs(checkResults({ ...checked('lib', failures), inferred }));
      for (const output of Object.values(shown)) {
        expect(output).toMatch(/new Tree\(\).*get, set as setElement\(key, value\)/s);
        expect(output).toContain('floor: lowerBound(2) gave 3, where 1 is right');
        expect(output).toMatch(/keys are numbers.*mapcheck init lib/s);
      }
    },
  );

  test('gives the least count among candidates that it describes together', async () => {
    const slow = checked('slow');
    slow.coverage.edgeCases['U+FFFF'] = 3;
    expect((await outputs(checkResults(checked('fast'), slow))).text).toContain('U+FFFF (3)');
  });

  test('shows a failure with its steps, answers, seed and replay command', async () => {
    for (const output of Object.values(
      await outputs(checkResults(checked('a'), checked('b', [failure]))),
    )) {
      expect(output).toContain('1 of 2 candidates failed.');
      expect(output).toMatch(/seed 7.*map\.set\(.*expected: 1\n.*actual: +undefined/s);
      expect(output).toContain(`mapcheck replay ${failure.file} b`);
    }
  });
});

test('a standalone chart names each map, and brings its own light and dark ground', () => {
  for (const svg of [
    standaloneSizeChart(compareResults(), 'get'),
    standaloneMemoryChart(compareResults()),
  ]) {
    const document = new DOMParser().parseFromString(svg, 'image/svg+xml');
    expect([...document.querySelectorAll('text')].map((text) => text.textContent)).toContain(
      'skip-list',
    );
    expect(svg).toMatch(/prefers-color-scheme:dark.*<rect/s);
  }
  expect(() => standaloneSizeChart(compareResults(), 'floor')).toThrow(/several sizes/);
});
