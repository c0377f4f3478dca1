import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const project = mkdtempSync(join(tmpdir(), 'mapcheck-named-'));
afterAll(() => rmSync(project, { recursive: true }));

/** Right on plain keys, so that it is the check that finds the fault. */
const faulty = `class Table extends Map { get(key) { return key === 'constructor' ? 1 : super.get(key); } }`;
const files = {
  'node_modules/esm-default/package.json':
    '{ "type": "module", "exports": { "import": "./m.js" } }',
  'node_modules/esm-default/m.js': `export default ${faulty}`,
  'node_modules/compiled/index.js': `exports.__esModule = true; exports.default = ${faulty}`,
  'node_modules/trie/index.js': `module.exports = (() => ({ Table: ${faulty} }))();`,
  'node_modules/trie/sub.js': `module.exports = ${faulty}`,
  'node_modules/unbuilt/package.json': '{ "main": "dist/index.js" }',
  'node_modules/no-map/index.js': 'exports.pad = () => {}; exports.trim = () => {};',
  'src/table.mjs': `export ${faulty}`,
  'src/hangs.mjs': 'export class Odd extends Map { floor() { process.exit(); } }',
  'src/typed.ts': 'export class Typed extends Map<string, unknown> {}',
  'fault.json': JSON.stringify({
    ...JSON.parse(readFileSync(join(root, 'counterexamples/nul-ends-a-key.json'), 'utf8')),
    steps: [{ method: 'get', args: ['constructor'] }],
  }),
};
for (const [name, text] of Object.entries(files)) {
  mkdirSync(dirname(join(project, name)), { recursive: true });
  writeFileSync(join(project, name), text);
}
symlinkSync(root, join(project, 'node_modules/mapcheck'), 'junction');

const node = (...args) => spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
const mapcheck = (...args) => node(join(root, 'dist/cli/main.js'), ...args);

test.each(['esm-default', 'compiled', 'npm:trie#Table', 'trie/sub', './src/table.mjs#Table'])(
  'the counterexample of %s runs as printed',
  (argument) => {
    const { status, stdout, stderr } = mapcheck('replay', 'fault.json', argument, '--json');
    expect(status, stderr).toBe(1);
    const [result] = JSON.parse(stdout).candidates;
    expect(result.argument).toBe(argument.replace('./', '').replace('src/', join('src', '/')));
    expect(node('--input-type=module', '-e', result.failures[0].code).stdout).toBe('1\n');
  },
);

test('a guess that ends the process is listed, and costs nothing else', () => {
  const { status, stdout } = mapcheck('check', 'src/hangs.mjs', '--runs', '2', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).candidates[0].inferred.mismatches).toMatchObject([
    { method: 'floor', actual: expect.stringContaining('ended its process') },
  ]);
});

test.each([
  ['absent', /no such package .* install the package/],
  ['unbuilt', /dist.index\.js.*build it/],
  ['npm:trie#Tabel', /no export "Tabel" \(it exports Table\); did you mean npm:trie#Table\?/],
  ['no-map', /found no map in no-map: it exports pad, trim; name a class as no-map#NAME/],
])('%s gets exit code 2, what was found and the next step', (argument, message) => {
  const { status, stderr } = mapcheck('check', argument);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

test('init writes an inferred candidate whose test loads TypeScript, and a bare check names it', () => {
  expect(mapcheck('init', 'src/typed.ts#Typed').stdout).toContain(
    'wrote src-typed-Typed.candidate.mjs',
  );
  const file = join(project, 'src-typed-Typed.test.mjs');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace('(candidate)', '(candidate, { runs: 2 })'),
  );
  expect(node('--test', file).status).toBe(0);
  const bare = mapcheck('check', '--runs', '1', '--shard', '1/9');
  expect(bare.stderr).toContain('mapcheck check src-typed-Typed.candidate.mjs');
});
