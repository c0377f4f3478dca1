import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test('what a user writes compiles, with neither the types of Node nor those of a browser', () => {
  const compiler = pathOf('../node_modules/typescript/bin/tsc');
  const options = ['--ignoreConfig', '--noEmit', '--strict', '--allowImportingTsExtensions'];
  const target = ['--module', 'nodenext', '--target', 'es2023', '--lib', 'es2023'];
  const { stdout, status } = spawnSync(
    process.execPath,
    [compiler, ...options, ...target, pathOf('fixtures/usage.ts')],
    { encoding: 'utf8' },
  );
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
