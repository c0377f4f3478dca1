import type { Candidate } from '../../../properties/candidate/candidate.ts';

/** The fields of a candidate, less its name. */
export type CandidateFields = Omit<Candidate<object, never>, 'name'> & Record<string, unknown>;

/** A right structure, and the faults that can be injected into it, one at a time. */
export interface FaultyStructure {
  name: string;
  faults: readonly string[];
  candidate(fault: string): CandidateFields;
  /** With no fault, in each of its settings. */
  right: CandidateFields[];
}

/** @param faults for each fault, the setting that the structure has with it, such as a node width */
export function structure<Fault extends string, Setting>(
  name: string,
  faults: Record<Fault, Setting>,
  candidate: (fault: Fault | undefined, setting: Setting) => CandidateFields,
): FaultyStructure {
  return {
    name,
    faults: Object.keys(faults),
    candidate: (fault) => candidate(fault as Fault, faults[fault as Fault]),
    right: [...new Set(Object.values<Setting>(faults))].map((setting) =>
      candidate(undefined, setting),
    ),
  };
}
