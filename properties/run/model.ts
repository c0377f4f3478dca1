import { Oracle } from '../oracle.ts';
import { type KeyKindName, keyKind } from '../steps/key-kinds.ts';
import { entriesIn, isWrite, type Step } from '../steps/step.ts';
import { askOracle } from './calls.ts';

/** An oracle for each map of a script. */
export class Model {
  readonly #kind: KeyKindName;
  readonly #oracles = new Map<number, Oracle>();

  constructor(kind: KeyKindName) {
    this.#kind = kind;
  }

  oracle(map: number): Oracle {
    const known = this.#oracles.get(map);
    if (known !== undefined) return known;
    const oracle = new Oracle(keyKind(this.#kind).compare);
    this.#oracles.set(map, oracle);
    return oracle;
  }

  /** Makes the change that a step should make, if any. */
  follow(step: Step): void {
    if (!isWrite(step) || step.throws) return;
    const oracle = this.oracle(step.map);
    if (step.into !== undefined) this.#oracles.set(step.into, oracle.clone());
    else if (step.method === 'from')
      for (const [key, value] of entriesIn(step)) oracle.set(key, value);
    else askOracle(oracle, step);
  }
}
