import type { DatasetLabel } from '../../benchmarks/results/schema.ts';
import type { Terminal } from '../text/terminal.ts';
import { type Fact, profileFacts } from '../view/wording.ts';
import { bullets, factLines, joinBlocks } from './facts.ts';

interface KeyFileSummary extends Pick<DatasetLabel, 'name' | 'keyType' | 'profile' | 'notes'> {
  readAs: string;
  /** The first and the last key, as they are to be shown. */
  ends: string[];
}

/** What `mapcheck keys` prints. */
export function keyFileText(file: KeyFileSummary, terminal: Terminal): string {
  const facts: Fact[] = [
    ['File', file.name],
    ['Read as', file.readAs],
    ['Key type', file.keyType],
    ...profileFacts(file.profile),
    ['First key', file.ends[0]],
    ['Last key', file.ends[1]],
  ];
  return joinBlocks([factLines(facts, terminal), bullets(file.notes, terminal)]);
}
