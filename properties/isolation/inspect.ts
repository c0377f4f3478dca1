import type { CandidateSource } from '../candidate/candidate.ts';
import type { CandidateInfo } from '../search/engine.ts';
import { withProcessHost } from './process-host.ts';

export type { CandidateInfo };

/** Loads and validates a candidate in a process of its own. A malformed one is a `CannotRun`. */
export function inspectCandidate(source: CandidateSource): Promise<CandidateInfo> {
  return withProcessHost(source, (host) => host.call('describe'));
}
