import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.ts';

function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

test('a program written against 1.0 compiles and runs', () => {
  const { path, remove } = temporaryFolder();
  onTestFinished(remove);
  mkdirSync(join(path, 'node_modules'));
  symlinkSync(resolve('.'), join(path, 'node_modules/mapcheck'), 'junction');
  symlinkSync(resolve('node_modules/@types'), join(path, 'node_modules/@types'), 'junction');
  copyFileSync('test/fixtures/program-1.0.ts', join(path, 'program.mts'));
  const flags = '--strict --skipLibCheck --module nodenext --target es2022 --types node'.split(' ');
  const tsc = resolve('node_modules/typescript/bin/tsc');
  expect(node(path, tsc, ...flags, 'program.mts')).toEqual({ status: 0, output: '' });
  expect(node(path, 'program.mjs', 'out')).toEqual({ status: 0, output: 'done\n' });
});

const common = 'seed shard out json';
const keyFile =
  'column key-type format encoding delimiter header no-header skip-lines decimal trim ragged literal-quotes';

test.each(
  Object.entries({
    check: `time runs counterexamples ${common}`,
    compare: `keys dataset size workload access peers quick time study ${common} ${keyFile}`,
    gate: `base build threshold strict quick workload dataset size time measure-time counterexamples config ${common}`,
    replay: common,
    report: 'out json',
    keys: `list json ${keyFile}`,
    init: 'help',
  }),
)('%s has every flag that it had in 1.0', (command, flags) => {
  const { output } = node('.', 'dist/cli/main.js', command, '--help');
  const listed = output.match(/(?<=^ {2}(?:-[\w-]+, )?--)[\w-]+/gm);
  expect(flags.split(' ').filter((flag) => !listed.includes(flag))).toEqual([]);
});
