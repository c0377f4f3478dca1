import { visible } from '../../support/visible.ts';
import type { KeyFileOptions } from './options.ts';
import { type KeyFile, readKeyFile } from './read.ts';
import { shownKey } from './shown.ts';

/** Reads the keys for a run, and shows on standard error what was read, before the long work starts. */
export async function loadKeyFile(path: string, options: KeyFileOptions): Promise<KeyFile> {
  const file = await readKeyFile(path, options);
  const first = file.keys.slice(0, 5).map(shownKey).join(', ');
  const lines = [`Read ${file.name} as ${file.readAs}. First keys: ${first}`];
  lines.push(...file.notes.map((note) => `- ${note}`));
  process.stderr.write(`${lines.map(visible).join('\n')}\n`);
  return file;
}
