import { inert, visible } from '../../support/visible.ts';
import { shownKey } from './messages.ts';
import type { KeyFileOptions } from './options.ts';
import { type KeyFile, readKeyFile } from './read.ts';

/** Reads the keys for a run, and shows on standard error what was read, before the long work starts. */
export async function loadKeyFile(path: string, options: KeyFileOptions): Promise<KeyFile> {
  const { firstKeys, shownNotes, ...file } = await readKeyFile(path, options);
  const first = firstKeys.map(shownKey).join(', ');
  const lines = [
    visible(`Read ${file.name} as ${file.readAs}. First keys: ${first}`),
    ...shownNotes,
  ];
  process.stderr.write(inert(`${lines.join('\n- ')}\n`));
  return file;
}
