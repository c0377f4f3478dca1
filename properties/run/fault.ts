import type { Failure } from '../result.ts';
import type { Script } from '../steps/step.ts';

/** How one step went wrong. */
export interface Fault {
  kind: Failure['kind'];
  expected: string;
  actual: string;
}

/** A fault, with the steps that ran up to it. The last step is the one that went wrong. */
export interface Finding extends Fault {
  script: Script;
  /** How many keys the map held. */
  size: number;
  /** Whether the candidate called `Math.random`. */
  usedRandom: boolean;
}

/** Whether the fault stops the process, or would without a time limit. */
export function isFatal({ kind }: Fault): boolean {
  return kind === 'hang' || kind === 'crash' || kind === 'out-of-memory';
}
