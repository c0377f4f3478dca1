import { types } from 'node:util';
import * as lookups from '../../impls/lookups/tolerance.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { isLookup } from '../methods.ts';
import type { Pair } from '../oracle.ts';
import { argumentsWith, type Step } from '../steps/step.ts';
import { call, isPromise, type Task } from './drive.ts';
import { Endless } from './fault.ts';
import { withPatches } from './patches.ts';

type CalledMap = Record<PropertyKey, (...args: unknown[]) => unknown>;
export type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

const copyOf = (key: unknown): unknown => (key instanceof Uint8Array ? new Uint8Array(key) : key);

/** Bounds, batches and bytes go as copies, so that a map which changes them cannot change the script. */
export function argumentsOf(step: Step): readonly unknown[] {
  return typeof step.args[0] === 'object' ? argumentsWith(step, copyOf) : step.args;
}

/** The candidate's answer, as it gives it. */
export function askMap(
  candidate: LoadedCandidate,
  map: object,
  { method }: Step,
  args: readonly unknown[],
): unknown {
  const members = map as CalledMap;
  if (method === 'size') return members.size;
  const member = members[method === 'iterator' ? Symbol.iterator : method];
  if (member !== undefined || !isLookup(method)) return Reflect.apply(member, map, args);
  return Reflect.apply((candidate.builtIn?.lookups ?? lookups)[method], undefined, [map, ...args]);
}

/** An iterator over an iterable of either sort, or else `undefined`. */
export function iteratorOf(answer: unknown): AnyIterator | undefined {
  if (typeof answer !== 'object' || answer === null) return undefined;
  const given = answer as Partial<Iterable<unknown> & AsyncIterable<unknown>>;
  return given[Symbol.iterator]?.() ?? given[Symbol.asyncIterator]?.();
}

/** A scan that is being read into an array. */
export class Drain {
  readonly items: unknown[] = [];
  readonly #iterator: AnyIterator;
  readonly #most: number;
  #promise: PromiseLike<unknown> | undefined;

  /** Reads as far as it can with no waiting. */
  constructor(iterator: AnyIterator, most: number) {
    this.#iterator = iterator;
    this.#most = most;
    this.#promise = withPatches(() => this.#read());
  }

  get isComplete(): boolean {
    return this.#promise === undefined && this.items.length <= this.#most;
  }

  *finish(): Task<unknown[]> {
    while (this.#promise !== undefined) {
      const result = (yield { promise: this.#promise }) as IteratorResult<unknown>;
      this.#promise = this.#isLast(result) ? undefined : withPatches(() => this.#read());
    }
    if (this.isComplete) return this.items;
    yield* call<unknown>(() => this.#iterator.return?.());
    throw new Endless(this.#most);
  }

  #read(): PromiseLike<unknown> | undefined {
    for (;;) {
      const result = this.#iterator.next();
      if (isPromise(result)) return result;
      if (this.#isLast(result)) return undefined;
    }
  }

  #isLast(result: IteratorResult<unknown>): boolean {
    if (!result.done) this.items[this.items.length] = result.value;
    return result.done || this.items.length > this.#most;
  }
}

/** A callback for `forEach` that lists what it is handed, and then calls `onVisit`. */
export function visitor(
  pairs: Pair<unknown>[],
  most: number,
  onVisit: (key: unknown) => void,
): (value: unknown, key: unknown) => void {
  return (value, key) => {
    if (pairs.length > most) throw new Endless(most);
    pairs[pairs.length] = [key, value];
    onVisit(key);
  };
}

/** Changes an entry, unless it is frozen, or a proxy, which is a view on purpose. */
export function overwrite(entry: unknown): void {
  if (!Array.isArray(entry) || types.isProxy(entry)) return;
  for (let i = 0; i < entry.length; i++) Reflect.set(entry, i, 'changed');
}
