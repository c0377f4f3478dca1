import { tell } from '../output.ts';
import { shownKey } from './messages.ts';
import type { KeyFileOptions } from './options.ts';
import { type KeyFile, readKeyFile } from './read.ts';

/** Reads the keys for a run, and shows on standard error what was read, before the long work starts. */
export async function loadKeyFile(path: string, options: KeyFileOptions): Promise<KeyFile> {
  const { firstKeys, shownNotes, ...file } = await readKeyFile(path, options);
  const first = firstKeys.map(shownKey).join(', ');
  tell(
    `Read ${file.name} as ${file.readAs}. First keys: ${first}`,
    ...shownNotes.map((note) => `- ${note}`),
  );
  return file;
}
