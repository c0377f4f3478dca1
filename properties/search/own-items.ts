import { CannotRun } from '../../support/errors.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { ComparatorBreach, checkComparator } from '../check-comparator.ts';
import type { Contract } from '../run/contract.ts';
import type { KeyKind } from '../steps/key-kinds.ts';
import { entriesIn, type Script, type Step, withKeys, withValues } from '../steps/step.ts';

// The keys and values that a candidate draws from arbitraries of its own.

/** No map can be right on an order that is none, so a breach is the comparator's fault. */
export function checkOrder({ name }: LoadedCandidate, kind: KeyKind, sample: unknown[]): void {
  const keys = sample.filter(kind.holds);
  try {
    if (keys.length > 0) checkComparator(kind.compare, keys);
  } catch (error) {
    if (!(error instanceof ComparatorBreach)) throw error;
    const problem = `${name}: on ${kind.keyType.name} keys, ${error.message}`;
    throw new CannotRun(`${problem}; fix "compare", since no map can keep such an order`);
  }
}

/** A saved counterexample may hold values of a sort that this candidate never gets. */
export function admits({ ownValues }: Contract, step: Step): boolean {
  return entriesIn(step).every(([, value]) => ownValues?.resembles(value) ?? true);
}

/** The script `sealed` as plain data, or `revived` from that. */
export function converted(contract: Contract, way: 'sealed' | 'revived', script: Script): Script {
  const { ownKeys, ownValues } = contract;
  let { steps } = script;
  if (ownKeys) steps = steps.map((step) => withKeys(step, (key) => ownKeys[way](key)));
  if (ownValues) steps = steps.map((step) => withValues(step, (value) => ownValues[way](value)));
  return { ...script, steps };
}
