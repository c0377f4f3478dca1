import { type Listed, methods } from '../methods.ts';
import type { Oracle, Pair, Query } from '../oracle.ts';
import { literal } from '../steps/literal.ts';
import type { Step } from '../steps/step.ts';
import { askOracle } from './calls.ts';
import type { Fault } from './fault.ts';
import type { Judge } from './judge.ts';

/** An iterator that a step has opened, and what the oracle expects of it. */
export class OpenScan {
  readonly step: Step;
  readonly iterator: Iterator<unknown>;
  /** An array is a snapshot, which no change to the map can reach. */
  readonly isSnapshot: boolean;
  readonly #returned: Pair<unknown>[] = [];
  #done = false;

  constructor(step: Step, iterator: Iterator<unknown>, isSnapshot: boolean) {
    this.step = step;
    this.iterator = iterator;
    this.isSnapshot = isSnapshot;
  }

  /** Only then is there a last key to go on from. */
  get isUnderWay(): boolean {
    return this.#returned.length > 0 && !this.#done;
  }

  judge(
    result: IteratorResult<unknown>,
    oracle: Oracle,
    judge: Judge,
    ordered: boolean,
  ): Fault | undefined {
    const gives = methods[this.step.method].gives as Listed;
    const choices = this.#choices(oracle, ordered);
    if (result.done) this.#done = true;
    if (result.done && choices.length === 0) return undefined;
    const match = !result.done && choices.find((pair) => judge.matches(gives, pair, result.value));
    if (match) {
      this.#returned.push(match);
      return undefined;
    }
    const others = choices.length > 1 ? ', or another that is left' : '';
    return {
      kind: 'wrong-answer',
      expected: choices.length === 0 ? 'the end' : literal(judge.shown(gives, choices[0])) + others,
      actual: result.done ? 'the end' : literal(result.value),
    };
  }

  /** The entries that may come next. */
  #choices(oracle: Oracle, ordered: boolean): Pair<unknown>[] {
    const { method, args } = this.step;
    const index = method === 'range' ? 0 : 1;
    const { limit = Infinity, ...options } = (args[index] ?? {}) as Query<unknown>;
    if (this.#done || this.#returned.length >= limit) return [];
    const unlimited = { ...this.step, args: [...args.slice(0, index), options] };
    const all = askOracle(oracle, unlimited) as Pair<unknown>[];
    if (!ordered) return all.filter((pair) => !this.#returned.includes(pair));
    const last = this.#returned.at(-1);
    const direction = options.reverse ? -1 : 1;
    const next = all.find(([key]) => !last || oracle.compare(key, last[0]) * direction > 0);
    return next ? [next] : [];
  }
}
