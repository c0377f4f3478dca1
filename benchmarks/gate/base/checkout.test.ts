import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { devNull } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { repository } from '../fixtures/repository.ts';
import { checkOut } from './checkout.ts';
import { forkPoint, repositoryRoot } from './git.ts';
import { checkIsolation } from './isolation.ts';

async function baseOf(root, { ref = 'HEAD', from = root, command = '' } = {}) {
  const build = command ? { command, out: join(root, 'dist') } : undefined;
  const checkout = await checkOut({ root, ref, from, build });
  onTestFinished(checkout.remove);
  return checkout;
}

const read = (...path) => readFileSync(join(...path), 'utf8');
const printedBy = (file) => execFileSync(process.execPath, [file], { encoding: 'utf8' }).trim();
const everyFile = (root) =>
  readdirSync(root, { recursive: true }).map((name) => [name, statSync(join(root, name)).mtimeMs]);

test('the base has the committed files, and nothing in the repository changes', async () => {
  const repo = repository({ 'map.js': 'committed', '.gitattributes': 'map.js export-ignore' });
  repo.write({ 'map.js': 'staged' });
  repo.git('add', 'map.js');
  repo.write({ 'map.js': 'edited', 'new.js': '' });
  for (const hook of ['post-checkout', 'post-index-change']) {
    repo.write({ [`.git/hooks/${hook}`]: `#!/bin/sh\ntouch "${repo.root}/hook-ran"` });
    chmodSync(join(repo.root, '.git/hooks', hook), 0o755);
  }
  repo.git('config', 'core.splitIndex', 'true');
  const before = everyFile(repo.root);
  const checkout = await baseOf(repo.root);
  expect(read(checkout.base, 'map.js')).toBe('committed');
  expect(existsSync(join(checkout.base, 'new.js'))).toBe(false);
  checkout.remove();
  expect(existsSync(dirname(checkout.base))).toBe(false);
  expect(everyFile(repo.root)).toEqual(before);
});

test('a sparse checkout still gives a whole base', async () => {
  const repo = repository({ 'a/map.js': 'a', 'b/map.js': 'b' });
  repo.git('sparse-checkout', 'set', 'a');
  expect(read((await baseOf(repo.root)).base, 'b/map.js')).toBe('b');
});

test('a submodule is at the commit that the base pinned', async () => {
  const library = repository({ 'map.js': 'old' });
  const repo = repository();
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.root, 'library');
  repo.commit();
  repo.write({ 'library/map.js': 'new' });
  repo.git('-C', 'library', 'commit', '--all', '--message', 'A change');
  expect(read((await baseOf(repo.root)).base, 'library/map.js')).toBe('old');
});

test.each([
  ['mian', /neither a candidate file nor a commit.*git fetch/],
  ['--all', /is no git ref/],
  ['', /is no git ref/],
  ['HEAD:.gitignore', /neither a candidate file nor a commit/],
  ['HEAD..HEAD', /neither a candidate file nor a commit/],
])('the ref %j is refused with the fix', async (ref, message) => {
  await expect(baseOf(repository().root, { ref })).rejects.toThrow(message);
});

test("git's remedy for a repository of another owner reaches the user", () => {
  const { root } = repository();
  vi.stubEnv('GIT_TEST_ASSUME_DIFFERENT_OWNER', '1');
  // Hosted runners trust every folder in these two files.
  for (const scope of ['GLOBAL', 'SYSTEM']) vi.stubEnv(`GIT_CONFIG_${scope}`, devNull);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(() => repositoryRoot(root)).toThrow(/^cannot open.*git config .*safe.directory.*$/);
});

test("a filter's cause and remedy reach the user, as for a missing LFS object", async () => {
  const repo = repository({ 'big.bin': 'pointer', '.gitattributes': '*.bin filter=large' });
  const smudge = 'printf "Downloading\\nError: object not found\\nRun fetch --all\\n" >&2; false';
  repo.git('config', 'filter.large.smudge', smudge);
  repo.git('config', 'filter.large.required', 'true');
  await expect(baseOf(repo.root)).rejects.toThrow(/object not found; Run fetch --all;.*big.bin/);
});

test('a shallow clone is refused only when it lacks the base', async () => {
  const repo = repository();
  repo.commit();
  repo.git('clone', '--depth', '1', `file://${repo.root}`, 'shallow');
  const root = join(repo.root, 'shallow');
  await expect(baseOf(root, { ref: 'HEAD~1' })).rejects.toThrow(/shallow clone.*--unshallow/);
  expect((await baseOf(root)).commit).toBe(repo.git('rev-parse', 'HEAD'));
});

test("a workspace package resolves to the base's code, and an installed one to head's", async () => {
  const repo = repository({
    'packages/core/index.js': 'module.exports = "base"',
    'packages/app/main.js': 'console.log(require("@my/core"), require("outer"), require("inner"))',
  });
  repo.write({
    'packages/core/index.js': 'module.exports = "head"',
    'node_modules/outer/index.js': 'module.exports = "outer"',
    'packages/app/node_modules/inner/index.js': 'module.exports = "inner"',
  });
  mkdirSync(join(repo.root, 'node_modules/@my'));
  symlinkSync('../../packages/core', join(repo.root, 'node_modules/@my/core'));
  const { base } = await baseOf(repo.root);
  expect(printedBy(join(base, 'packages/app/main.js'))).toBe('base outer inner');
});

test("the build runs in the gate's folder, sees head's packages, and cannot overwrite them", async () => {
  const repo = repository({ 'app/main.js': 'console.log(require("tool"))' });
  repo.write({ 'app/node_modules/tool/index.js': 'module.exports = "borrowed"' });
  const install = 'mkdir -p node_modules/tool && echo module.exports=1 >node_modules/tool/index.js';
  const from = join(repo.root, 'app');
  const { folder } = await baseOf(repo.root, { from, command: `node main.js >out && ${install}` });
  expect(read(folder, 'out')).toBe('borrowed\n');
  expect(printedBy(join(folder, 'main.js'))).toBe('1');
  expect(printedBy(join(from, 'main.js'))).toBe('borrowed');
});

test('a failed build gives its complaint, keeps its log and leaves no checkout', async () => {
  const { root } = repository();
  await expect(baseOf(root, { command: 'pwd; echo "Error: no" >&2; exit 7' })).rejects.toThrow(
    /failed to build.*code 7 \(Error: no\).*build\.log.*--build/,
  );
  expect(existsSync(read(root, 'dist/base-build.log').split('\n')[0])).toBe(false);
});

test('a base that has gone on without head has a fork point, and an ancestor has none', () => {
  const repo = repository();
  const shared = repo.git('rev-parse', 'HEAD');
  repo.commit({ 'map.js': 'gained on main' });
  repo.git('switch', '--create', 'feature', shared);
  repo.commit();
  expect(forkPoint(repo.root, repo.git('rev-parse', 'main'))).toBe(shared);
  expect(forkPoint(repo.root, shared)).toBeUndefined();
});

test('renamed and deleted files are told apart', async () => {
  const repo = repository({ 'gone.js': 'one thing', 'old name.js': 'quite another' });
  repo.git('mv', 'old name.js', 'new name.js');
  repo.git('rm', 'gone.js');
  expect(await baseOf(repo.root)).toMatchObject({
    renamedFrom: new Map([['new name.js', 'old name.js']]),
    deleted: ['gone.js'],
  });
});

test("a borrowed package is refused only if head changed that package's version", async () => {
  const manifest = (btree) => JSON.stringify({ dependencies: { btree, same: '1.0.0' } });
  const repo = repository({ 'package.json': manifest('1.0.0') });
  repo.write({ 'package.json': manifest('2.0.0') });
  const checkout = await baseOf(repo.root);
  const loading = (name) => () =>
    checkIsolation(checkout, repo.root, [join(repo.root, 'node_modules', name, 'index.js')]);
  expect(loading('btree')).toThrow(/needs btree 1.0.0, but would run head's 2.0.0.*npm ci/);
  expect(loading('same')()).toEqual([]);
  repo.write({ 'yarn.lock': 'changed' });
  expect(loading('same')()).toEqual([expect.stringContaining('yarn.lock changed')]);
});
