import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../support/cleanup.ts';
import { withProcessHost } from '../isolation/process-host.ts';
import { check } from '../search/check.ts';
import { mergeCoverage } from './measure.ts';

const code = `class Counting extends Map {
  get(key) {
    if (this.size < 0) {
      throw new Error('never');
    }
    return super.get(key);
  }
  compact() {
    this.clear();
  }
}
export default { name: 'map', ordered: false, create: () => new Counting() };
`;
const types = 'interface Erased {\n  a: 1;\n}\n';

test.each([
  ['map.mjs', '', 0],
  ['map.ts', types, 3],
])('a pass lists what never ran of %s, by its own lines', async (file, head, shift) => {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  const path = join(folder.path, file);
  writeFileSync(path, head + code);
  const { coverage } = await withProcessHost({ kind: 'file', name: 'map', path }, (host) =>
    check(host, {}, { seed: 1, budget: { runs: 20 } }),
  );
  expect(coverage.code.files.map((name) => basename(name))).toEqual([file]);
  expect(coverage.code.unreached).toMatchObject([
    { kind: 'branch', name: 'get', line: 3 + shift, endLine: 5 + shift },
    { kind: 'function', name: 'compact', line: 8 + shift, endLine: 10 + shift },
  ]);
});

test('of two processes, only what both missed is unreached', () => {
  const missing = (...spans) => ({
    files: ['a.js'],
    functions: 2,
    unreached: spans.map(([line, endLine]) => ({ file: 'a.js', line, endLine })),
  });
  expect(mergeCoverage(missing([1, 9], [20, 21]), missing([3, 4], [30, 31]))).toEqual(
    missing([3, 4]),
  );
});
