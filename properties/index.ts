export type { Candidate } from './candidate/candidate.ts';
export { ComparatorBreach, checkComparator } from './check-comparator.ts';
export { CheckFailed, type CheckOptions, checkMap } from './check-map.ts';
export type { CheckResult, Failure } from './result.ts';
