import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundleMaps } from './bundle.ts';

const folder = mkdtempSync(join(tmpdir(), 'mapcheck-bundle-'));
beforeAll(async () => {
  await bundleMaps(['index.js'], folder, 'esm');
  const { sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ sideEffects }));
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['TreeMap', 41_000],
  ['prefixBounds', 2000],
])('%s alone minifies to under %i bytes, as the manual says', (name, most) => {
  const stdin = { contents: `export { ${name} } from './index.js';`, resolveDir: folder };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  expect(outputFiles[0].contents.length).toBeLessThan(most);
});
