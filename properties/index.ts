export type { Candidate } from './candidate/candidate.ts';
export { importCandidate } from './candidate/load.ts';
export { ComparatorBreach, checkComparator } from './check-comparator.ts';
export { CheckFailed, type CheckOptions, checkMap } from './check-map.ts';
export type { CheckResult, Failure } from './result.ts';
