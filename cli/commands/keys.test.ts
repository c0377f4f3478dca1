import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { main, workspace } from '../fixtures/workspace.ts';
import { keyFileFlags, withKeyFileOptions } from '../key-files/options.ts';

const { mapcheck, write, path } = workspace();
write('people.csv', '\ufeffId;Email\r\n1;bo@x.org\r\n2;bob@x.org\r\n3;bo@x.org\r\n');

test('keys says how a file was read', () => {
  const { code, stdout } = mapcheck(['keys', 'people.csv', '--column', 'email']);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /semicolon-separated, column 2.*Distinct keys +2\nDuplicates +1\nLength +8 to 9.*Shared prefix +2 /s,
  );
});

test('--json gives the profile and no key', () => {
  const { stdout } = mapcheck(['keys', 'people.csv', '--column', 'email', '--json']);
  expect(JSON.parse(stdout).profile).toMatchObject({ count: 2, duplicates: 1 });
  expect(stdout).not.toContain('x.org');
});

test('--json prints all that version 1 printed', () => {
  const stored = readFileSync(new URL('../fixtures/keys-version-1.json', import.meta.url), 'utf8');
  write(
    'old/people.csv',
    'Report\nid;email\n1;bo@x.org\n2;zoë@x.org\n3;bo@x.org\n4;\n5;bob@x.org\n',
  );
  const { stdout } = mapcheck(['keys', 'old/people.csv', '--column', 'email', '--json']);
  expect(JSON.parse(stdout)).toMatchObject(JSON.parse(stored));
});

test('--list prints keys that read back the same, and that no terminal obeys', () => {
  const keys = ['', '\u001b[2J', 'a\nb', '\u009b', '\u202e', '\ud800'];
  const listed = mapcheck(['keys', '-', '--list'], {
    input: JSON.stringify(keys.toReversed()),
  }).stdout;
  expect(listed).toMatch(/^[ -~\n]+$/);
  expect(
    listed
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(keys);
  expect(mapcheck(['keys', '-', '--list'], { input: listed }).stdout).toBe(listed);
});

test('--list prints the infinities as JSON numbers', () => {
  const { stdout } = mapcheck(['keys', '-', '--list', '--key-type', 'number'], {
    input: 'inf\n2\n-inf',
  });
  expect(stdout).toBe('-1e999\n2\n1e999\n');
});

test('--list ends quietly when its reader does', async () => {
  write('many.txt', Array.from({ length: 100_000 }, (_, i) => `key${i}`).join('\n'));
  const child = spawn(process.execPath, [main, 'keys', 'many.txt', '--list'], { cwd: path });
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('an ambiguous file gets one line and exit code 2', () => {
  expect(mapcheck(['keys', 'people.csv'])).toEqual({
    code: 2,
    stdout: '',
    stderr: 'mapcheck: people.csv has 2 columns (Id, Email); choose one with --column\n',
  });
});

test('the flags that repeat a run give the same options', () => {
  const words =
    '--column 2 --key-type number --format csv --encoding gbk --delimiter tab --no-header --skip-lines 3 --decimal comma --trim --ragged --literal-quotes --exclude ^#|x --split NUL --unescape --field-names';
  const parsed = (args: string[]) =>
    withKeyFileOptions(new Command()).parse(args, { from: 'user' }).opts();
  expect(keyFileFlags(parsed(words.split(' '))).join(' ')).toBe(words);
  expect(keyFileFlags(parsed([]))).toEqual([]);
});
