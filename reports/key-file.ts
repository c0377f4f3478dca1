import type { DatasetLabel } from '../benchmarks/results/schema.ts';
import { facts, list } from './blocks.ts';
import { toTerminal } from './formats/terminal.ts';
import type { Terminal } from './text/terminal.ts';
import { profileFacts } from './wording.ts';

interface KeyFileSummary extends Pick<DatasetLabel, 'name' | 'keyType' | 'profile' | 'notes'> {
  readAs: string;
  /** The first and the last key, as they are to be shown. */
  ends: string[];
}

/** What `mapcheck keys` prints. */
export function keyFileText(file: KeyFileSummary, terminal: Terminal): string {
  const about = facts([
    ['File', file.name],
    ['Read as', file.readAs],
    ['Key type', file.keyType],
    ...profileFacts(file.profile),
    ['First key', file.ends[0]],
    ['Last key', file.ends[1]],
  ]);
  return toTerminal([about, list(file.notes)], terminal);
}
