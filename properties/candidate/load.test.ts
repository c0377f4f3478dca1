import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'mapcheck-load-'));
afterAll(() => rmSync(root, { recursive: true }));
const loader = new URL('../../dist/properties/candidate/load.js', import.meta.url);

/** Loads the first file as a candidate, from another folder, and gives its name or the error. */
function nameOf(files) {
  const folder = mkdtempSync(join(root, 'p'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const source = { kind: 'file', path: join(folder, Object.keys(files)[0]) };
  const code = `import { loadCandidate } from '${loader}';
    console.log(await loadCandidate(${JSON.stringify(source)}).then((it) => it.name, (error) => error.message));`;
  const node = process.env.MAPCHECK_TEST_NODE ?? process.execPath;
  const run = spawnSync(node, ['--input-type=module', '-e', code], { cwd: root, encoding: 'utf8' });
  return run.stdout.trim() + run.stderr;
}

const candidate = (from) =>
  `import { name } from '${from}';\nexport default { name, create: () => new Map() };`;

test.each(['module', 'commonjs', undefined])(
  'JavaScript imports TypeScript by every spelling, in a package of type %s',
  (type) => {
    const files = {
      'c.mjs': candidate('./a.ts'),
      'a.ts': `export * from './b.js';`,
      'b.ts': `import { one } from './dir'; import { two } from '@/two'; import data from './data.json';
        import { type Unused, bump, count } from './count';
        enum Part { Last = 'four' }
        bump();
        export const name: string = [one, two, data.three, Part.Last, count, import.meta.url.slice(-4)].join();`,
      'dir/index.ts': `export const one = 'one';`,
      'src/two.ts': `export const two = 'two';`,
      'count.ts':
        'export type Unused = 1; export let count = 0; export function bump() { count++; }',
      'data.json': '{ "three": "three" }',
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } } // a comment',
      'package.json': JSON.stringify({ type }),
    };
    expect(nameOf(files)).toBe('one,two,three,four,1,b.ts');
  },
);

test('JavaScript with export loads in a CommonJS package, and requires TypeScript', () => {
  const files = {
    'c.js': candidate('./a.cjs'),
    'a.cjs': `exports.name = require('./b').name;`,
    'b.ts': `export const name: string = typeof __dirname;`,
    'package.json': '{ "type": "commonjs" }',
  };
  expect(nameOf(files)).toBe('string');
});

test('an error inside TypeScript names its cause', () => {
  const files = { 'c.mjs': candidate('./a.ts'), 'package.json': '{ "type": "module" }' };
  expect(nameOf({ ...files, 'a.ts': `export { name } from './nope.js';` })).toMatch(
    /Cannot find module .*nope\.js/,
  );
  expect(nameOf({ ...files, 'a.ts': '\nexport const = 1;' })).toMatch(
    /a\.ts:2: Expected identifier/,
  );
});

test('compiling adds nothing to a function, and exports it as a plain field', () => {
  const files = {
    'c.cts': `const lib = require('./lib.cts');
      export default { name: lib.outer + typeof Object.getOwnPropertyDescriptor(lib, 'outer').value, create() {} };`,
    'lib.cts': 'export function outer() { const inner = (): number => 1; return inner(); }',
  };
  expect(nameOf(files).replace(/\s+/g, ' ')).toBe(
    'function outer() { const inner = () => 1; return inner(); }function',
  );
});
