import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { main, workspace } from './fixtures/workspace.ts';
import { checkOut } from './output.ts';

const { mapcheck, write, path } = workspace();
const results = fileURLToPath(new URL('./fixtures/results-version-1.json', import.meta.url));
write('file', 'a\nb\n');
write('taken/results.json/inside', '');

test.each([
  'check absent.mjs',
  'compare absent.mjs',
  'gate --base absent',
  'replay a b',
  'report a',
])('%s looks at --out before anything else', (line) => {
  expect(mapcheck([...line.split(' '), '--out', 'file/below'])).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/^mapcheck: cannot write to --out file.below: .*a file.*\n$/),
  });
});

test.each([
  ['', /--out is empty/],
  [join(path, 'file'), /a file, not a folder/],
  [join(path, 'taken'), /its results.json is a folder/],
  [join(path, 'n'.repeat(300)), /too long/],
])('an --out that cannot take the results is refused (%#)', (out, message) => {
  expect(() => checkOut(out)).toThrow(message);
});

test('checking --out leaves nothing behind', () => {
  const before = readdirSync(path);
  checkOut(join(path, 'new', 'deep'));
  expect(readdirSync(path)).toEqual(before);
});

function withStdout(file, flags, args) {
  const stdout = openSync(file, flags);
  const options = { cwd: path, stdio: ['ignore', stdout, 'pipe'], encoding: 'utf8' };
  const { status, stderr } = spawnSync(process.execPath, [main, ...args], options);
  closeSync(stdout);
  return { status, stderr };
}

test.each([[['keys', 'file']], [['keys', 'file', '--list']], [['--help']]])(
  '%j with a stdout that takes nothing is one line and exit code 2',
  (args) => {
    expect(withStdout(join(path, 'file'), 'r', args)).toEqual({
      status: 2,
      stderr: 'mapcheck: cannot write to standard output: it is closed\n',
    });
  },
);

test.runIf(existsSync('/dev/full'))('a full stdout does not cost the result files', () => {
  const { status, stderr } = withStdout('/dev/full', 'w', ['report', results, '--out', 'kept']);
  expect(status).toBe(2);
  expect(stderr).toContain('standard output: the disk is full');
  expect(readdirSync(join(path, 'kept'))).toContain('results.json');
});
