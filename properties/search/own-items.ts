import { CannotRun } from '../../support/errors.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { ComparatorBreach, checkComparator } from '../check-comparator.ts';
import { type Draws, drawsOf } from '../generate/own.ts';
import type { Domain } from '../shrink/simpler.ts';
import { type KeyKind, type KeyKindName, keyKind } from '../steps/key-kinds.ts';
import { entriesIn, type Script, type Step, withKeys, withValues } from '../steps/step.ts';

/** The keys and values that a candidate draws from arbitraries of its own, on one kind of key. */
export class OwnDomain implements Domain {
  readonly kind: KeyKind;
  readonly keys: Draws | undefined;
  readonly values: Draws | undefined;
  readonly #name: string;

  constructor({ name, ownKeys, values }: LoadedCandidate, kindName: KeyKindName) {
    const own = ownKeys.find((type) => `own:${type.name}` === kindName);
    this.#name = name;
    this.kind = keyKind(kindName, ownKeys);
    this.keys = own && drawsOf(own.arbitrary);
    this.values = values && drawsOf(values);
  }

  /** No map can be right on an order that is none, so a breach is the comparator's fault. */
  checkOrder(sample = this.keys?.first(150) ?? []): void {
    const keys = sample.filter(this.kind.holds);
    try {
      if (this.keys && keys.length > 0) checkComparator(this.kind.compare, keys);
    } catch (error) {
      if (!(error instanceof ComparatorBreach)) throw error;
      const where = `${this.#name}: on ${this.kind.keyType.name} keys`;
      throw new CannotRun(
        `${where}, ${error.message}; fix "compare", since no map can keep such an order`,
      );
    }
  }

  /** A saved counterexample may hold values of a sort that this candidate never gets. */
  admits(step: Step): boolean {
    return entriesIn(step).every(([, value]) => this.values?.resembles(value) ?? true);
  }

  /** The script as plain data. */
  sealed(script: Script): Script {
    return this.#convert(script, (draws, item) => draws.sealed(item));
  }

  revived(script: Script): Script {
    return this.#convert(script, (draws, item) => draws.revived(item));
  }

  #convert(script: Script, convert: (draws: Draws, item: unknown) => unknown): Script {
    const { keys, values } = this;
    let { steps } = script;
    if (keys) steps = steps.map((step) => withKeys(step, (key) => convert(keys, key)));
    if (values) steps = steps.map((step) => withValues(step, (value) => convert(values, value)));
    return { ...script, steps };
  }
}
