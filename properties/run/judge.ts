import { isDeepStrictEqual } from 'node:util';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import type { Gives, Listed } from '../methods.ts';
import type { Pair } from '../oracle.ts';
import { hasShape, type KeyKind } from '../steps/key-kinds.ts';
import { listLiteral, literal } from '../steps/literal.ts';
import type { Fault } from './fault.ts';

function wrong(expected: string, actual: string): Fault {
  return { kind: 'wrong-answer', expected, actual };
}

function sameValue(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (typeof a === 'object' && isDeepStrictEqual(a, b));
}

/** Compares a candidate's answers with the oracle's, allowing all that the candidate declares. */
export class Judge {
  readonly #candidate: LoadedCandidate;
  readonly #kind: KeyKind;

  constructor(candidate: LoadedCandidate, kind: KeyKind) {
    this.#candidate = candidate;
    this.#kind = kind;
  }

  one(gives: Gives, expected: unknown, actual: unknown): Fault | undefined {
    if (gives === 'nothing') return undefined;
    if (gives === 'entry' && expected !== undefined) {
      const pair = expected as Pair<unknown>;
      if (this.matches('entries', pair, actual)) return undefined;
      return wrong(literal(this.shown('entries', pair)), literal(actual));
    }
    const same = gives === 'value' ? sameValue(expected, actual) : expected === actual;
    return same ? undefined : wrong(literal(expected), literal(actual));
  }

  list(gives: Listed, expected: Pair<unknown>[], actual: unknown): Fault | undefined {
    const shown = (): unknown[] => expected.map((pair) => this.shown(gives, pair));
    if (!Array.isArray(actual)) return wrong(listLiteral(shown(), 0), literal(actual));
    const { ordered } = this.#candidate;
    const items = ordered ? actual : this.#arranged(gives, expected, actual);
    let same = 0;
    const common = Math.min(expected.length, items.length);
    while (same < common && this.matches(gives, expected[same], items[same])) same++;
    if (same === expected.length && same === items.length) return undefined;
    const freedom = ordered || expected.length < 2 ? '' : ' in any order';
    return wrong(listLiteral(shown(), same) + freedom, listLiteral(items, same));
  }

  matches(gives: Listed, pair: Pair<unknown>, item: unknown): boolean {
    if (gives === 'values') return sameValue(pair[1], item);
    if (!this.#sameKey(pair[0], this.#keyOf(gives, item))) return false;
    if (gives === 'keys' || !this.#candidate.storesValues) return true;
    return sameValue(pair[1], (item as Pair<unknown>)[1]);
  }

  shown(gives: Listed, pair: Pair<unknown>): unknown {
    if (gives !== 'entries') return pair[gives === 'keys' ? 0 : 1];
    return this.#candidate.storesValues ? pair : [pair[0]];
  }

  /** A set may give a bare key for an entry, as the built-in `Set` does. */
  #keyOf(gives: Listed, item: unknown): unknown {
    if (gives === 'keys') return item;
    if (!this.#candidate.storesValues && hasShape(item, this.#kind.shape)) return item;
    return typeof item === 'object' && item !== null ? (item as Pair<unknown>)[0] : undefined;
  }

  /** Only a built-in map must give `0` where `-0` was set. */
  #sameKey(key: unknown, actual: unknown): boolean {
    if (!Array.isArray(key)) {
      return this.#candidate.builtIn ? Object.is(key, actual) : key === actual;
    }
    return hasShape(actual, this.#kind.shape) && this.#kind.compare(key, actual) === 0;
  }

  /** The items in the oracle's order, as far as they can be matched with its own. */
  #arranged(gives: Listed, expected: Pair<unknown>[], items: unknown[]): unknown[] {
    if (gives === 'values') return arrangedValues(expected, items);
    const { shape, compare } = this.#kind;
    if (!items.every((item) => hasShape(this.#keyOf(gives, item), shape))) return items;
    const sorted = items.toSorted((a, b) => compare(this.#keyOf(gives, a), this.#keyOf(gives, b)));
    const descends = expected.length > 1 && compare(expected[0][0], expected[1][0]) > 0;
    return descends ? sorted.reverse() : sorted;
  }
}

function arrangedValues(expected: Pair<unknown>[], items: unknown[]): unknown[] {
  const unmatched = new Map<string, unknown[]>();
  for (const item of items) {
    const text = literal(item);
    if (!unmatched.get(text)?.push(item)) unmatched.set(text, [item]);
  }
  const matched = expected.flatMap(([, value]) => unmatched.get(literal(value))?.splice(-1) ?? []);
  return [...matched, ...[...unmatched.values()].flat()];
}
