import type { CandidateSource } from '../candidate/candidate.ts';
import type { Engine } from '../search/engine.ts';

export type Request =
  | { method: 'load'; args: [source: CandidateSource, journal: string] }
  | { method: keyof Engine; args: unknown[] };

/** Everything sits under one field, since a candidate may send messages of its own. */
export interface Reply {
  mapcheck: { result: unknown } | { refusal: string; fix?: string } | { error: string };
}

/** The journal is a file of five 32-bit numbers, which is overwritten in place. */
export const journalSlots = { shape: 0, run: 1, step: 2, beat: 3, beatLimit: 4, length: 5 };
