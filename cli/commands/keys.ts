import { once } from 'node:events';
import { visible } from '../../support/visible.ts';
import { type KeyFileOptions, withKeyFileOptions } from '../key-files/options.ts';
import type { KeyFile } from '../key-files/read.ts';
import type { AddCommand } from '../program.ts';

interface KeysOptions extends KeyFileOptions {
  list?: boolean;
  json?: boolean;
}

export const addKeysCommand: AddCommand = (program) => {
  const command = program
    .command('keys')
    .description('say how a key file was read')
    .argument('<file>', 'text, CSV, TSV, JSON or JSON Lines; - for standard input')
    .option('--list', 'print the distinct keys in order, one JSON value a line')
    .option('--json', 'print the profile as JSON');
  withKeyFileOptions(command).action(async (path: string, options: KeysOptions) => {
    const { readKeyFile } = await import('../key-files/read.ts');
    const file = await readKeyFile(path, options);
    await (options.list ? list(file) : describe(file, options));
  });
};

async function list({ keys, notes }: KeyFile): Promise<void> {
  for (const note of notes) process.stderr.write(`${note}\n`);
  const batch = 4096;
  for (let start = 0; start < keys.length && process.stdout.writable; start += batch) {
    const lines = keys.slice(start, start + batch).map(asJson);
    if (process.stdout.write(`${lines.join('\n')}\n`)) continue;
    const closed = await once(process.stdout, 'drain').then(
      () => false,
      () => true,
    );
    if (closed) return;
  }
}

/** JSON has no word for infinity, but every parser reads a number this large as one. */
function asJson(key: string | number): string {
  if (typeof key === 'string') return visible(JSON.stringify(key));
  return Number.isFinite(key) ? `${key}` : `${Math.sign(key)}e999`;
}

async function describe(file: KeyFile, options: KeysOptions): Promise<void> {
  const { profileOf } = await import('../../benchmarks/datasets/profile.ts');
  const { name, keyType, readAs, notes, keys, duplicates } = file;
  const profile = profileOf(keys, duplicates);
  if (options.json) {
    const summary = { formatVersion: 1, name, keyType, readAs, profile, notes };
    process.stdout.write(`${JSON.stringify(summary, undefined, 2)}\n`);
    return;
  }
  const { keyFileText } = await import('../../reports/terminal/key-file.ts');
  const { terminalOf } = await import('../../reports/text/terminal.ts');
  const ends = [keys[0], keys[keys.length - 1]].map((key) =>
    typeof key === 'string' && key.length > 50 ? `${asJson(key.slice(0, 50))}...` : asJson(key),
  );
  process.stdout.write(`${keyFileText({ ...file, profile, ends }, terminalOf(process.stdout))}\n`);
}
