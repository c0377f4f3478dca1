// Runs `mapcheck check` with its defaults on each faulty store, and then `mapcheck replay`.
//
//   npm run faulty-stores [SEED]

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CheckResult } from '../../properties/result.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { mapcheck } from '../publish/command.ts';
import { faultyStores } from './index.ts';

const stores = JSON.stringify(new URL('./index.js', import.meta.url));
const folder = temporaryFolder().path;

function failuresOf(...args: string[]): CheckResult['failures'] {
  const command = [mapcheck, ...args, '--json', '--out', folder];
  const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  if (stdout === '') throw new Error(stderr);
  return JSON.parse(stdout).candidates[0].failures;
}

for (const [index, { name }] of faultyStores.entries()) {
  const path = join(folder, `store-${index}.mjs`);
  writeFileSync(
    path,
    `import { faultyStores } from ${stores};\nexport default faultyStores[${index}];`,
  );
  const [failure] = failuresOf('check', path, '--seed', process.argv[2] ?? '1');
  const replays =
    failure?.file !== undefined && failuresOf('replay', failure.file, path).length > 0;
  const found = failure && `${failure.summary}, at step ${failure.steps.length}`;
  console.log(`${name}: ${found ?? 'MISSED'}; ${replays ? 'replays' : 'DOES NOT REPLAY'}`);
  if (!replays) process.exitCode = 1;
}
