import { utimesSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { repository } from '../fixtures/repository.ts';
import { findStaleOutput } from './stale-output.ts';

// Each case: the files that the candidate loads, the others, and the one that was edited last.
test.each([
  ['a source of the output', 'dist/map.js', 'src/map.ts', 'src/map.ts', true],
  ['another source of a bundle', 'dist/index.js', 'src/index.ts src/a/b.ts', 'src/a/b.ts', true],
  ['a source of a bundle of another name', 'dist/lib.min.js', 'src/a.js', 'src/a.js', true],
  ['the source beside committed output', 'b+tree.js', 'b+tree.ts', 'b+tree.ts', true],
  [
    'a source of output with a manifest',
    'dist/cjs/a.js',
    'dist/cjs/package.json a.ts',
    'a.ts',
    true,
  ],
  ['the output', 'dist/map.js', 'src/map.ts', 'dist/map.js', false],
  ['the candidate', 'dist/map.js', 'map.ts', 'mine.mjs', false],
  ['a test', 'dist/map.js', 'src/map.ts src/map.test.ts', 'src/map.test.ts', false],
  ['a document', 'dist/map.js', 'src/map.ts src/map.md', 'src/map.md', false],
  ['a script', 'dist/map.js', 'src/map.ts scripts/release.js', 'scripts/release.js', false],
  ['another package', 'dist/map.js', 'src/map.ts b/package.json b/map.ts', 'b/map.ts', false],
  ['code that needs no build', 'src/map.js', 'src/other.js', 'src/other.js', false],
  ['code beside a generated table', 'src/a.ts dist/table.js', 'src/b.ts', 'src/b.ts', false],
])('after an edit to %s', (_, loads, others, edited, isStale) => {
  const loaded = ['mine.mjs', ...loads.split(' ')];
  const files = [...loaded, ...others.split(' ')];
  const { root } = repository(Object.fromEntries(files.map((file) => [file, '{}'])));
  for (const file of files) if (file !== edited) utimesSync(join(root, file), 1, 1);
  const found = findStaleOutput(
    root,
    loaded.map((file) => join(root, file)),
  );
  expect(found && relative(root, found.source)).toBe(isStale ? edited : undefined);
});
