import { types } from 'node:util';
import * as lookups from '../../impls/lookups/tolerance.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { isLookup } from '../methods.ts';
import type { Pair } from '../oracle.ts';
import { argumentsWith, type Step } from '../steps/step.ts';
import { call, isPromise, type Task } from './drive.ts';
import { Endless } from './fault.ts';
import { withPatches } from './patches.ts';

type Members = Record<PropertyKey, (...args: unknown[]) => unknown>;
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
  const members = map as Members;
  if (method === 'size') return members.size;
  if (!isLookup(method)) return members[method === 'iterator' ? Symbol.iterator : method](...args);
  return Reflect.apply((candidate.builtIn?.lookups ?? lookups)[method], undefined, [map, ...args]);
}

/** An iterator over an iterable of either sort, or else `undefined`. */
export function iteratorOf(answer: unknown): AnyIterator | undefined {
  if (typeof answer !== 'object' || answer === null) return undefined;
  const given = answer as Partial<Iterable<unknown> & AsyncIterable<unknown>>;
  return given[Symbol.iterator]?.() ?? given[Symbol.asyncIterator]?.();
}

/** The items of a scan as an array. An answer that is no scan comes back as it is. */
export function* drain(answer: unknown, most: number): Task<unknown> {
  const iterator = withPatches(() => iteratorOf(answer));
  if (iterator === undefined) return answer;
  const items: unknown[] = [];
  const isLast = (result: IteratorResult<unknown>): boolean => {
    if (!result.done) items[items.length] = result.value;
    return result.done || items.length > most;
  };
  /** Reads on until the scan ends or hands back a promise. */
  const read = (): PromiseLike<unknown> | undefined => {
    for (;;) {
      const result = iterator.next();
      if (isPromise(result)) return result;
      if (isLast(result)) return undefined;
    }
  };
  for (let promise = withPatches(read); promise; promise = withPatches(read)) {
    if (isLast((yield { promise }) as IteratorResult<unknown>)) break;
  }
  if (items.length <= most) return items;
  yield* call<unknown>(() => iterator.return?.());
  throw new Endless(most);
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
