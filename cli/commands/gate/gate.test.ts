import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { repository } from '../../../benchmarks/gate/fixtures/repository.ts';

const main = resolve('dist/cli/main.js');
// Memory alone, at a threshold that noise cannot reach: these tests are about everything else.
const brief = '--workload memory --threshold 100 --time 0.1 --size 1000 --seed 1'.split(' ');

function mapcheck(cwd, args) {
  const env = { ...process.env, GITHUB_STEP_SUMMARY: join(cwd, 'summary.md') };
  return spawnSync(process.execPath, [main, ...args], { cwd, env, encoding: 'utf8' });
}

const gate = (cwd, ...args) => mapcheck(cwd, ['gate', '--base', 'HEAD', ...brief, ...args]);
const candidate = (fields = '', imports = '') =>
  `${imports}\nexport default { name: 'mine', create: () => new Map(), ordered: false, ${fields} };`;
const light = 'export class MyMap extends Map {}';
const heavy = `export class MyMap extends Map {
  spare = [];
  set(key, value) { this.spare.push(new Array(50).fill(value)); return super.set(key, value); }
}`;
const importing = (specifier) =>
  candidate('create: () => new MyMap()', `import { MyMap } from '${specifier}';`);

test("in a subfolder, the base follows a path alias to its own code and not to head's", () => {
  const repo = repository({
    'app/package.json': '{ "type": "module" }',
    'app/tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
    'app/src/map.ts': light,
    'app/mine.ts': importing('~/map.ts'),
  });
  repo.write({ 'app/src/map.ts': heavy });
  const { status, stdout } = gate(join(repo.root, 'app'), 'mine.ts');
  expect(stdout).toMatch(/^Gate failed: 1 regression.*mine memory is larger/s);
  expect(stdout).toContain(`mapcheck gate mine.ts --base ${repo.git('rev-parse', 'HEAD')}`);
  expect(status).toBe(1);
  expect(readFileSync(join(repo.root, 'app/summary.md'), 'utf8')).toMatch(/^## Gate failed/m);
});

test("a base that imports head's code is refused", () => {
  const repo = repository({ 'map.mjs': light });
  repo.commit({ 'mine.mjs': importing(join(repo.root, 'map.mjs')) });
  const { status, stderr } = gate(repo.root, 'mine.mjs');
  expect(stderr).toMatch(/^mapcheck: the base loads map.mjs from your working tree.*\n$/);
  expect(status).toBe(2);
});

test('new, renamed and deleted candidates and a lost key type are each reported', () => {
  const repo = repository({
    'old.mjs': candidate(`keyTypes: ['string', 'number'], /* ${'kept '.repeat(99)} */`),
    'gone.mjs': candidate("name: 'gone'"),
  });
  repo.git('mv', 'old.mjs', 'mine.mjs');
  repo.git('rm', 'gone.mjs');
  repo.write({
    'mine.mjs': candidate(`/* ${'kept '.repeat(99)} */`),
    'new.mjs': candidate("name: 'new'"),
  });
  const { status, stdout } = gate(repo.root, 'mine.mjs', 'new.mjs', 'gone.mjs', '--json');
  expect(JSON.parse(stdout).gate).toMatchObject({
    cells: [{ map: 'mine', verdict: 'within' }],
    unmeasured: [{ map: 'new', cause: 'no base' }],
    removals: [
      { kind: 'map', name: 'gone' },
      { kind: 'key type', name: 'number' },
    ],
  });
  expect(status).toBe(1);
});

test.each([
  ['is in the candidate file', { 'mine.mjs': candidate() }, []],
  [
    'is a new file',
    { 'mine.mjs': importing('./map.mjs'), 'map.mjs': light },
    [/cannot stand in.*map.mjs/],
  ],
])('a new map that %s is not compared with itself, and --strict says so', (_, files, notes) => {
  const repo = repository();
  repo.write(files);
  const { status, stdout } = gate(repo.root, 'mine.mjs', '--strict', '--json');
  expect(JSON.parse(stdout).gate).toMatchObject({
    verdict: 'inconclusive',
    unmeasured: [{ map: 'mine', cause: 'no base' }],
    notes: notes.map((note) => expect.stringMatching(note)),
  });
  expect(status).toBe(3);
});

test('a base that cannot be loaded gets advice that fits a past commit', () => {
  const repo = repository({ 'mine.mjs': importing('./dist/map.mjs') });
  repo.write({ 'dist/map.mjs': light });
  const { status, stderr } = gate(repo.root, 'mine.mjs');
  expect(stderr).toMatch(
    /^mapcheck: at the base, cannot load mine.mjs: [^;]*; if it needs building[^;]*$/,
  );
  expect(status).toBe(2);
});

test('stale output is no pass, and --build-head finds what it hid', () => {
  const repo = repository({ 'src/map.mjs': light, 'mine.mjs': importing('./dist/map.mjs') });
  repo.write({ 'dist/map.mjs': light, 'src/map.mjs': light.replace('{}', '{ get() {} }') });
  utimesSync(join(repo.root, 'dist/map.mjs'), 1, 1);
  const flags = ['mine.mjs', '--build', 'mkdir -p dist && cp src/map.mjs dist', '--time', '1'];
  const stale = gate(repo.root, ...flags, '--json');
  expect(JSON.parse(stale.stdout).gate).toMatchObject({ verdict: 'inconclusive', stale: ['mine'] });
  expect(stale.stderr).toMatch(/src.map.mjs changed after dist.map.mjs was built.*--build-head/);
  expect(gate(repo.root, ...flags, '--build-head')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Gate failed: 1 map is wrong/),
  });
});

test('build output is not mistaken for a new map', () => {
  const repo = repository();
  repo.write({ 'dist/mine.mjs': candidate() });
  expect(gate(repo.root, 'dist/mine.mjs')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('give --build'),
  });
});

test('a base that crashes is inconclusive, which only --strict fails, also across shards', () => {
  const { root, write } = repository();
  write({
    'base.mjs': candidate('create: () => Object.assign(new Map(), { set() { throw 1; } })'),
    'mine.mjs': candidate(),
  });
  const flags = ['mine.mjs', '--base', 'base.mjs', '--workload', 'get'];
  expect(gate(root, ...flags)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Gate inconclusive/),
  });
  for (const i of [1, 2]) gate(root, ...flags, '--strict', '--shard', `${i}/2`, '--out', `s${i}`);
  const merged = mapcheck(root, ['report', 's1/results.json', 's2/results.json']);
  expect(merged.stdout).toMatch(/^Gate inconclusive: 2 cells are undecided/);
  expect(merged.status).toBe(3);
});

test("Ctrl-C during the build ends the build's children and removes the checkout", async () => {
  const { root } = repository({ 'mine.mjs': candidate() });
  const [temporary, pidFile] = [join(root, 'tmp'), join(root, 'pid')];
  mkdirSync(temporary);
  const build = `sleep 100 & echo $! >"${pidFile}.new"; mv "${pidFile}.new" "${pidFile}"; wait`;
  const child = spawn(
    process.execPath,
    [main, 'gate', 'mine.mjs', '--base', 'HEAD', '--build', build],
    {
      cwd: root,
      env: { ...process.env, TMPDIR: temporary },
      stdio: 'ignore',
    },
  );
  await vi.waitUntil(() => existsSync(pidFile), { timeout: 60_000 });
  const pid = readFileSync(pidFile, 'utf8').trim();
  expect(isRunning(pid)).toBe(true);
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect(readdirSync(temporary)).toEqual([]);
  await vi.waitUntil(() => !isRunning(pid), { timeout: 20_000 });
});

/** In a container, an ended process may stay listed as a zombie. */
function isRunning(pid) {
  try {
    process.kill(Number(pid), 0);
    return !existsSync('/proc') || !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}

test('init writes a candidate that passes, and overwrites nothing', () => {
  const repo = repository({
    'app/package.json': '{}',
    'app/my-map.test.mjs': 'mine',
    'pnpm-lock.yaml': '',
  });
  const app = join(repo.root, 'app');
  expect(mapcheck(app, ['init']).stdout).toContain('kept  my-map.test.mjs');
  expect(readFileSync(join(app, 'my-map.test.mjs'), 'utf8')).toBe('mine');
  expect(readFileSync(join(repo.root, '.github/workflows/mapcheck.yml'), 'utf8')).toContain(
    'pnpm install',
  );
  expect(mapcheck(app, ['check', 'my-map.candidate.mjs', '--time', '0.1']).status).toBe(0);
});
