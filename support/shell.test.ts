import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { shellCommand } from './shell.ts';

test.skipIf(process.platform === 'win32')('bash reads each word back as it was', () => {
  const words = ['', 'a b', "it's", '$HOME `id`', 'HEAD^1', 'a#B', '*', 'a\\b', 'line\nbreak', '~'];
  const command = shellCommand(['printf', '%s\\0', ...words]);
  const printed = execFileSync('bash', ['-c', command], { encoding: 'utf8' });
  expect(printed.split('\0').slice(0, -1)).toEqual(words);
});

test.runIf(process.platform === 'win32')('cmd.exe reads each word back as it was', () => {
  const words = ['', 'a b', 'HEAD^1', 'a && b', 'say "a" & b', '%PATH%', 'C:\\my maps\\'];
  const command = shellCommand(['node', '-p', 'JSON.stringify(process.argv.slice(1))', ...words]);
  expect(JSON.parse(execFileSync(command, { shell: true, encoding: 'utf8' }))).toEqual(words);
});

test.each([
  ['out\\counterexamples\\a.json', 'out\\counterexamples\\a.json'],
  ['HEAD^1', '"HEAD^1"'],
  ['get=70,set=30', '"get=70,set=30"'],
  ['npm ci && npm run build', '"npm ci && npm run build"'],
  ['say "a" & b', '"say ""a"" & b"'],
  ['C:\\my maps\\', '"C:\\my maps\\\\"'],
  ['a%PATH%b', '"a"^%"PATH"^%"b"'],
  ['', '""'],
])('for cmd.exe, %s is written %s', (word, written) => {
  expect(shellCommand([word], 'win32')).toBe(written);
});
