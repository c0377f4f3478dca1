import type { Random } from '../../support/random.ts';
import type { StepMethod } from '../methods.ts';
import type { Oracle } from '../oracle.ts';
import type { Contract } from '../run/contract.ts';
import { Model } from '../run/model.ts';
import { distinct, spellingOf } from '../steps/key-kinds.ts';
import type { Step } from '../steps/step.ts';
import { keysAbove, nearKey, type Source } from './keys.ts';

export type Sources = Record<'keys' | 'values', Source>;

/** Collects the steps of one run, and knows what the maps hold, so that queries land near keys. */
export class Writer {
  readonly random: Random;
  readonly contract: Contract;
  readonly freshKey: Source;
  readonly value: Source;
  readonly steps: Step[] = [];
  /** How many maps there are. */
  maps = 1;
  /** The map that the next step goes to. */
  map = 0;
  readonly #model: Model;
  readonly #recent: unknown[] = [];
  /** Every key that has been deleted singly, oldest first. */
  readonly deleted: unknown[] = [];

  constructor(random: Random, contract: Contract, { keys, values }: Sources) {
    this.random = random;
    this.contract = contract;
    this.freshKey = keys;
    this.value = values;
    this.#model = new Model(contract.kind);
  }

  get oracle(): Oracle {
    return this.#model.oracle(this.map);
  }

  get size(): number {
    return this.oracle.size();
  }

  add(method: StepMethod, args: readonly unknown[] = [], more?: Partial<Step>): Step {
    const step: Step = { method, map: this.map, args, ...more };
    this.steps.push(step);
    this.#model.follow(step);
    if (method === 'delete' && !step.throws) this.deleted.push(args[0]);
    return step;
  }

  set(key: unknown): void {
    const hasRoom = this.size < this.contract.candidate.maxSize || this.oracle.has(key);
    if (hasRoom) this.add('set', [key, this.value()]);
  }

  entriesOf(keys: readonly unknown[]): unknown[][] {
    return keys.map((key) => [key, this.value()]);
  }

  storedKeys(): unknown[] {
    return this.oracle.pairs.map(([key]) => key);
  }

  /** Up to `count` keys that the map does not hold, in order. */
  newKeys(count: number): unknown[] {
    const { oracle } = this;
    const drawn = new Map<unknown, unknown>();
    for (let tries = count * 3 + 10; tries > 0 && drawn.size < count; tries--) {
      // Where the family has run dry, the neighbours of its keys take over.
      const key = tries > count ? this.freshKey() : this.near(this.freshKey());
      if (!oracle.has(key))
        drawn.set(Array.isArray(key) ? key.join() : (spellingOf(key) ?? key), key);
    }
    return distinct([...drawn.values()], oracle.compare);
  }

  /** Makes `key` the one that related calls go back to. */
  touch<K>(key: K): K {
    if (this.#recent.push(key) > 3) this.#recent.shift();
    return key;
  }

  storedKey(): unknown {
    const { pairs } = this.oracle;
    if (pairs.length === 0) return this.freshKey();
    const atEnd = this.random.chance(0.1);
    return (atEnd ? pairs[this.random.pick([0, pairs.length - 1])] : this.random.pick(pairs))[0];
  }

  recentKey(): unknown {
    return this.#recent.at(-1 - this.random.skewedBelow(3)) ?? this.storedKey();
  }

  deletedKey(): unknown {
    return this.deleted.at(-1 - this.random.skewedBelow(this.deleted.length)) ?? this.freshKey();
  }

  near(key: unknown): unknown {
    if (this.contract.ownKeys) return this.freshKey();
    const near = nearKey(this.random, key, this.storedKey());
    return this.contract.acceptsKey(near) ? near : key;
  }

  /** A key in the gap after the stored key at `index`, where one can be made. */
  gapAfter(index: number): unknown {
    const { pairs, compare } = this.oracle;
    const [key, next] = [pairs[index][0], pairs[index + 1]?.[0]];
    const isInGap = (other: unknown): boolean =>
      this.contract.acceptsKey(other) &&
      compare(key, other) < 0 &&
      (next === undefined || compare(other, next) < 0);
    const made = this.contract.ownKeys ? undefined : keysAbove(key, next).find(isInGap);
    return made ?? this.near(key);
  }

  /** The stored key that is `offset` places from `key`, or else the one at that end. */
  beside(key: unknown, offset: number): unknown {
    const index = Math.max(0, Math.min(this.size - 1, this.oracle.rank(key) + offset));
    return this.oracle.at(index)?.[0] ?? key;
  }

  /** A key to ask about. Random keys rarely hit anything, so most are derived from stored ones. */
  query(): unknown {
    const roll = this.random.fraction();
    if (roll < 0.27) return this.touch(this.storedKey());
    if (roll < 0.52) return this.touch(this.near(this.storedKey()));
    if (roll < 0.67) return this.recentKey();
    if (roll < 0.77) return this.touch(this.near(this.recentKey()));
    if (roll < 0.84) return this.touch(this.beside(this.recentKey(), this.random.pick([-1, 1])));
    return this.touch(roll < 0.91 ? this.deletedKey() : this.freshKey());
  }
}
