import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../support/cleanup.ts';

const main = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const root = temporaryFolder();
afterAll(root.remove);

/** A folder with these files, and a way to run the command in it. */
function project(files) {
  const cwd = mkdtempSync(join(root.path, 'project-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const run = (...words) =>
    spawnSync(process.execPath, [main, ...words], { cwd, encoding: 'utf8' });
  const check = (...words) => {
    const { status, stdout, stderr } = run(
      'check',
      '--seed',
      '1',
      '--runs',
      '60',
      '--json',
      ...words,
    );
    expect(stdout, stderr).not.toBe('');
    return { status, candidates: JSON.parse(stdout).candidates };
  };
  return { cwd, run, check };
}

const fields = (members = '') =>
  `{ name: 'mine', ordered: false, create: () => new (class extends Map { ${members} })() }`;
const candidate = (members) => `export default ${fields(members)};`;
const whenTwoKeys = (action) =>
  candidate(`has(key) { if (this.size === 2) { ${action} } return super.has(key); }`);

test.each([
  ['map.cjs', 'module', `module.exports = ${fields()};`],
  ['map.js', 'commonjs', candidate()],
  ['map.ts', 'commonjs', `enum Unused { a } ${candidate()}`],
  ['map.ts', 'module', `const unused: number = await 1; ${candidate()}`],
])('%s loads in a project of type %s', (file, type, code) => {
  const { check } = project({ [file]: code, 'package.json': JSON.stringify({ type }) });
  expect(check(file)).toMatchObject({
    status: 0,
    candidates: [{ name: 'mine', status: 'passed' }],
  });
});

test('a library that prints, sends messages, keeps a timer and patches built-ins still passes', () => {
  const patches = `console.log('hello'); process.send('hello'); setInterval(() => {}, 50);
    Array.prototype.extra = () => 1; Array.prototype.find = () => -1; Array.prototype.at = () => 'mine';
    Array.from = () => []; Object.prototype.iterator = 3;`;
  const uses = "has(key) { console.log(key); return [].at() === 'mine' && super.has(key); }";
  expect(project({ 'map.mjs': patches + candidate(uses) }).check('map.mjs').status).toBe(0);
});

describe('a finding has steps', () => {
  test.each([
    ['hang', whenTwoKeys('for (;;);'), 3],
    ['crash', whenTwoKeys('process.exit(0);'), 3],
    ['crash', candidate("clear() { process.kill(process.pid, 'SIGKILL'); }"), 1],
    [
      'out-of-memory',
      whenTwoKeys('for (const all = []; ; ) all.push(new Array(1e6).fill(0.5));'),
      3,
    ],
    ['endless', candidate('*keys() { for (;;) yield* this.size ? super.keys() : [1]; }'), 1],
  ])('after a %s', (kind, code, length) => {
    const { status, candidates } = project({ 'map.mjs': code }).check('map.mjs');
    expect(status).toBe(1);
    // On a busy machine, a loop that fills the heap may reach the time limit first.
    const kinds = { 'out-of-memory': /memory|hang/, endless: /endless|wrong/ };
    expect(candidates[0].failures).toMatchObject([
      { kind: expect.stringMatching(kinds[kind] ?? kind), steps: { length } },
    ]);
  });

  test('that repeat in a fresh process, where all maps share their state', () => {
    const shared =
      "const map = new Map(); export default { name: 'one', ordered: false, create: () => map };";
    const { check, run } = project({ 'map.mjs': shared });
    const [{ steps, file }] = check('map.mjs').candidates[0].failures;
    expect(steps).toHaveLength(2);
    expect(run('replay', file, 'map.mjs').status).toBe(1);
  });
});

test('a failure becomes a regression test', () => {
  const { cwd, check, run } = project({
    'wrong.mjs': candidate("has(key) { return super.has(key) && !key.endsWith('\\uffff'); }"),
    'right.mjs': candidate(),
    'narrow.mjs': `export default { ...${fields()}, keyTypes: ['number'] };`,
  });
  const [{ file }] = check('wrong.mjs').candidates[0].failures;
  const replayed = run('replay', file, 'wrong.mjs');
  expect(replayed.status).toBe(1);
  expect(replayed.stdout).toContain("console.log(map.has('\\uffff'));");
  expect(run('replay', file, 'right.mjs', 'tree').status).toBe(0);
  expect(run('replay', file, 'narrow.mjs').status).toBe(2);

  mkdirSync(join(cwd, 'cases'));
  copyFileSync(join(cwd, file), join(cwd, 'cases/mine.json'));
  const { candidates } = check('wrong.mjs', 'right.mjs', '--counterexamples', 'cases');
  expect(candidates).toMatchObject([
    {
      name: 'mine (wrong.mjs)',
      failures: [{ summary: expect.stringContaining('replaying mine.json') }],
    },
    { name: 'mine (right.mjs)', status: 'passed' },
  ]);
});

test('shards split the candidates, or the runs of a single one', () => {
  const { check } = project({});
  expect(check('tree', 'trie', '--shard', '2/2').candidates).toMatchObject([{ name: 'trie' }]);
  const [first, second] = ['1/2', '2/2'].map((shard) => check('tree', '--shard', shard).candidates);
  expect(first[0].coverage.steps).not.toBe(second[0].coverage.steps);
});

test.each([
  [['treee'], 'no map named "treee"'],
  [['missing.ts'], 'cannot read missing.ts'],
  [['nameless.mjs'], '"name" is missing'],
  [['broken.mjs'], 'cannot load broken.mjs'],
  [['exits.mjs'], 'cannot load exits.mjs'],
  [['tree', '--counterexamples', '.'], 'damaged.json is no valid counterexample'],
  [['tree', '--time', '1', '--runs', '1'], 'cannot be used with'],
])('check %j gets one line and exit code 2', (words, message) => {
  const { status, stderr } = project({
    'nameless.mjs': 'export default { create: () => new Map() };',
    'broken.mjs': 'export default {',
    'exits.mjs': 'process.exit(0);',
    'damaged.json': '{',
  }).run('check', ...words);
  expect(status).toBe(2);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(message)]);
});
