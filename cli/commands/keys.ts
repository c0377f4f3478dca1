import { once } from 'node:events';
import { visible } from '../../support/visible.ts';
import { keyAsJson, shownKey } from '../key-files/messages.ts';
import { type KeyFileOptions, withKeyFileOptions } from '../key-files/options.ts';
import type { KeyFile, KeyPreview } from '../key-files/read.ts';
import { print, tell } from '../output.ts';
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

async function list({ keys, shownNotes }: KeyFile & KeyPreview): Promise<void> {
  tell(...shownNotes);
  const batch = 4096;
  for (let start = 0; start < keys.length && process.stdout.writable; start += batch) {
    const lines = keys.slice(start, start + batch).map(keyAsJson);
    print(`${lines.join('\n')}\n`);
    if (!process.stdout.writableNeedDrain) continue;
    const closed = await once(process.stdout, 'drain').then(
      () => false,
      () => true,
    );
    if (closed) return;
  }
}

async function describe(file: KeyFile & KeyPreview, options: KeysOptions): Promise<void> {
  const { profileOf } = await import('../../benchmarks/datasets/profile.ts');
  const { name, keyType, readAs, notes, keys, duplicates, leftOut } = file;
  const profile = profileOf(keys, duplicates);
  if (options.json) {
    const summary = { formatVersion: 1, name, keyType, readAs, profile, notes, leftOut };
    print(`${JSON.stringify(summary, undefined, 2).replace(/[^\n]+/g, visible)}\n`);
    return;
  }
  const { keyFileText } = await import('../../reports/key-file.ts');
  const { terminalOf } = await import('../../reports/text/terminal.ts');
  const ends = [keys[0], keys[keys.length - 1]].map(shownKey);
  const { leftOutText } = await import('../key-files/ledger.ts');
  const shown = {
    ...file,
    readAs: readAs + leftOutText(leftOut),
    notes: file.shownNotes,
    profile,
    ends,
  };
  print(`${keyFileText(shown, terminalOf(process.stdout))}\n`);
}
