import { types } from 'node:util';
import { nearest, within } from '../../impls/lookups/tolerance.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { isWholeScan, methods } from '../methods.ts';
import type { Oracle, Pair } from '../oracle.ts';
import type { Step } from '../steps/step.ts';

type Methods = Record<PropertyKey, (...args: unknown[]) => unknown>;

/** Thrown when a scan goes on far beyond the size of its map. */
export class Endless extends Error {}

/** Thrown in place of `process.exit`, which saves a new process for each attempt at shrinking. */
export class Exited extends Error {}

/** The oracle's answer. A scan of any kind gives pairs. */
export function askOracle(oracle: Oracle, { method, args }: Step): unknown {
  if (method === 'invariants') return undefined;
  if (isWholeScan(method)) return oracle.pairs;
  return (oracle as unknown as Methods)[method](...args);
}

/** The candidate's answer, as it gives it. */
export function askMap(candidate: LoadedCandidate, map: object, step: Step, most: number): unknown {
  const { method, args } = step;
  const members = map as Methods;
  switch (method) {
    case 'size':
      // Some libraries have `size()`, and the count is what matters.
      return typeof members.size === 'function' ? members.size() : members.size;
    case 'iterator':
      return members[Symbol.iterator]();
    case 'forEach':
      return visited(members, most);
    case 'invariants':
      return candidate.invariants?.(map);
    case 'nearest':
    case 'within':
      return Reflect.apply((candidate.builtIn?.lookups ?? { nearest, within })[method], undefined, [
        map,
        ...args,
      ]);
    default:
      // Bounds go as a copy, so that a map which changes them cannot change the script.
      if (methods[method].takes === 'bounds') return members[method]({ ...(args[0] as object) });
      return members[method](...args);
  }
}

function visited(map: Methods, most: number): Pair<unknown>[] {
  const pairs: Pair<unknown>[] = [];
  map.forEach((value: unknown, key: unknown) => {
    if (pairs.length > most) throw new Endless();
    pairs[pairs.length] = [key, value];
  });
  return pairs;
}

/** An iterator over an array, an iterable or a bare iterator; `undefined` for anything else. */
export function iteratorOf(answer: unknown): Iterator<unknown> | undefined {
  if (typeof answer !== 'object' || answer === null) return undefined;
  const given = answer as Partial<Iterable<unknown> & Iterator<unknown>>;
  const open = given[Symbol.iterator];
  if (typeof open === 'function') return open.call(given);
  return typeof given.next === 'function' ? (given as Iterator<unknown>) : undefined;
}

/** The items of a scan as an array. An answer that is no scan comes back as it is. */
export function drain(answer: unknown, most: number): unknown {
  const iterator = iteratorOf(answer);
  if (iterator === undefined) return answer;
  const items: unknown[] = [];
  for (let result = iterator.next(); !result.done; result = iterator.next()) {
    if (items.length > most) throw new Endless();
    items[items.length] = result.value;
  }
  return items;
}

/** Changes an entry, unless it is frozen, or a proxy, which is a view on purpose. */
export function overwrite(entry: unknown): void {
  if (!Array.isArray(entry) || types.isProxy(entry)) return;
  for (let i = 0; i < entry.length; i++) Reflect.set(entry, i, 'changed');
}
