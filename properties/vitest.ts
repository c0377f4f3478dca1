import { describe, it } from 'vitest';
import type { Candidate } from './candidate/candidate.ts';
import { validateCandidate } from './candidate/validate.ts';
import { type CheckOptions, checkMap } from './check-map.ts';

/**
 * Declares a vitest suite that runs `checkMap` on the candidate.
 *
 * @example
 * describeMap(candidate, { seed: 1, runs: 500 });
 */
export function describeMap<M extends object, K = string>(
  candidate: Candidate<M, K>,
  options: CheckOptions = {},
): void {
  describe(validateCandidate(candidate, 'the candidate').name, () => {
    // The check keeps its own time, and stops a step that hangs.
    it('answers as the oracle does', { timeout: 0 }, async () => {
      await checkMap(candidate, options);
    });
  });
}
