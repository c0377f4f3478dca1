import { type Listed, methods } from '../methods.ts';
import type { Oracle, Pair, Query } from '../oracle.ts';
import { literal } from '../steps/literal.ts';
import type { Step } from '../steps/step.ts';
import type { AnyIterator } from './calls.ts';
import { call, type Task } from './drive.ts';
import { type Fault, wrongAnswer } from './fault.ts';
import type { Judge } from './judge.ts';
import { askOracle } from './model.ts';

/** An iterator that a step has opened, and what the oracle expects of it. */
export class OpenScan {
  readonly step: Step;
  /** An array, which no later change to the map can reach. */
  isArray = false;
  readonly #iterator: AnyIterator;
  /** The map's own for a live iterator, and a copy for a snapshot. */
  readonly #oracle: Oracle;
  readonly #judge: Judge;
  readonly #returned: Pair<unknown>[] = [];
  #done = false;
  #closed = false;

  constructor(step: Step, iterator: AnyIterator, oracle: Oracle, judge: Judge) {
    this.step = step;
    this.#iterator = iterator;
    this.#oracle = judge.contract.takesSnapshots ? oracle.clone() : oracle;
    this.#judge = judge;
  }

  /** Only then is there a last key to go on from. */
  get isUnderWay(): boolean {
    return this.#returned.length > 0 && !this.#done;
  }

  /** Does what `break` does. */
  *close(): Task {
    const iterator = this.#iterator;
    if (this.#done || this.#closed || typeof iterator.return !== 'function') return;
    this.#closed = true;
    yield* call<unknown>(() => iterator.return?.());
  }

  /**
   * Asks for the next item. After a `break`, an iterator goes on as a `Map`'s does. Unless its map
   * is built in, one with a `return` method may instead have ended, as a generator has, or refuse.
   */
  *advance(): Task<Fault | undefined> {
    const isExcused = this.#closed && !this.#judge.contract.candidate.builtIn;
    let result: IteratorResult<unknown> = { done: true, value: undefined };
    try {
      result = yield* call(() => this.#iterator.next());
    } catch (error) {
      if (!isExcused) throw error;
    }
    const gives = methods[this.step.method].gives as Listed;
    const choices = this.#choices();
    if (result.done) this.#done = true;
    if (result.done && (choices.length === 0 || isExcused)) return undefined;
    const match =
      !result.done && choices.find((pair) => this.#judge.matches(gives, pair, result.value));
    if (match) {
      this.#returned.push(match);
      return undefined;
    }
    const others = choices.length > 1 ? ', or another that is left' : '';
    return wrongAnswer(
      choices.length === 0 ? 'the end' : literal(this.#judge.shown(gives, choices[0])) + others,
      result.done ? 'the end' : literal(result.value),
    );
  }

  /** The entries that may come next. */
  #choices(): Pair<unknown>[] {
    const { method, args } = this.step;
    const index = methods[method].takes === 'bounds' ? 0 : 1;
    const { limit = Infinity, ...options } = (args[index] ?? {}) as Query<unknown>;
    if (this.#done || this.#returned.length >= limit) return [];
    const unlimited = { ...this.step, args: [...args.slice(0, index), options] };
    const all = askOracle(this.#oracle, unlimited) as Pair<unknown>[];
    const { ordered } = this.#judge.contract.candidate;
    if (!ordered) return all.filter((pair) => !this.#returned.includes(pair));
    const last = this.#returned.at(-1);
    const direction = options.reverse ? -1 : 1;
    const next = all.find(([key]) => !last || this.#oracle.compare(key, last[0]) * direction > 0);
    return next ? [next] : [];
  }
}
