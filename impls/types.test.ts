import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test.each(['es2022', 'esnext'])('what a user writes compiles with only the types of %s', (lib) => {
  const compiler = pathOf('../node_modules/typescript/bin/tsc');
  const options = ['--ignoreConfig', '--noEmit', '--strict', '--allowImportingTsExtensions'];
  const target = ['--module', 'nodenext', '--target', lib, '--lib', lib];
  const { stdout, status } = spawnSync(
    process.execPath,
    [
      compiler,
      ...options,
      ...target,
      pathOf(`fixtures/${lib === 'esnext' ? 'usage-esnext' : 'usage'}.ts`),
    ],
    { encoding: 'utf8' },
  );
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
