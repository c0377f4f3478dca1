import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { peers } from '../benchmarks/peers/index.ts';

test.each(peers)('the import line printed for $name gives a map in Node', ({ importLine }) => {
  const [name] = importLine.match(/(?<=import (?:\{ )?|const )\w+/g).slice(-1);
  const use = `const made = typeof ${name} === 'function' ? new ${name}() : ${name};
    console.log(made.size instanceof Function ? made.size() : (made.size ?? made.length));`;
  const args = ['--input-type=module', '--eval', `${importLine}\n${use}`];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stdout + stderr).toBe('0\n');
});
