import { isDeepStrictEqual } from 'node:util';
import { type Gives, isListed, type Listed } from '../methods.ts';
import type { Pair } from '../oracle.ts';
import { listLiteral, literal } from '../steps/literal.ts';
import type { Contract } from './contract.ts';
import { type Fault, wrongAnswer } from './fault.ts';

/** A store may return an equal copy, which may have lost its class: bytes for a `Buffer`, say. */
function sameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  try {
    return isDeepStrictEqual(a, b) || isDeepStrictEqual(structuredClone(a), structuredClone(b));
  } catch {
    return false;
  }
}

/** Compares a candidate's answers with the oracle's, allowing all that the candidate declares. */
export class Judge {
  readonly contract: Contract;

  constructor(contract: Contract) {
    this.contract = contract;
  }

  fault(gives: Gives, expected: unknown, actual: unknown): Fault | undefined {
    if (gives === 'nothing') return undefined;
    if (isListed(gives)) return this.#inList(gives, expected as Pair<unknown>[], actual);
    if (gives === 'entry' && expected !== undefined) {
      const pair = expected as Pair<unknown>;
      if (this.matches('entries', pair, actual)) return undefined;
      return wrongAnswer(literal(this.shown('entries', pair)), literal(actual));
    }
    const same = gives === 'value' ? sameValue(expected, actual) : expected === actual;
    return same ? undefined : wrongAnswer(literal(expected), literal(actual));
  }

  #inList(gives: Listed, expected: Pair<unknown>[], actual: unknown): Fault | undefined {
    const shown = (): unknown[] => expected.map((pair) => this.shown(gives, pair));
    if (!Array.isArray(actual)) return wrongAnswer(listLiteral(shown(), 0), literal(actual));
    const { ordered } = this.contract.candidate;
    const items = ordered ? actual : this.#arranged(gives, expected, actual);
    let same = 0;
    const common = Math.min(expected.length, items.length);
    while (same < common && this.matches(gives, expected[same], items[same])) same++;
    if (same === expected.length && same === items.length) return undefined;
    const freedom = ordered || expected.length < 2 ? '' : ' in any order';
    return wrongAnswer(listLiteral(shown(), same) + freedom, listLiteral(items, same));
  }

  matches(gives: Listed, pair: Pair<unknown>, item: unknown): boolean {
    if (gives === 'values') return sameValue(pair[1], item);
    if (!this.isKey(pair[0], this.#keyOf(gives, item))) return false;
    if (gives === 'keys' || !this.contract.candidate.storesValues) return true;
    return sameValue(pair[1], (item as Pair<unknown>)[1]);
  }

  shown(gives: Listed, pair: Pair<unknown>): unknown {
    if (gives !== 'entries') return pair[gives === 'keys' ? 0 : 1];
    return this.contract.candidate.storesValues ? pair : [pair[0]];
  }

  #keyOf(gives: Listed, item: unknown): unknown {
    if (gives === 'keys') return item;
    return typeof item === 'object' && item !== null ? (item as Pair<unknown>)[0] : undefined;
  }

  /** Keys that compare as equal are one key. Only a built-in map must give `0` where `-0` was set. */
  isKey(key: unknown, actual: unknown): boolean {
    const { candidate, kind } = this.contract;
    if (key === actual) return key !== 0 || !candidate.builtIn || !Object.is(actual, -0);
    if (typeof key !== typeof actual || !kind.holds(actual)) return false;
    if (kind.shape !== 'own') return kind.compare(key, actual) === 0;
    try {
      return kind.compare(key, actual) === 0;
    } catch {
      // The user's comparator need not take what is no key.
      return false;
    }
  }

  /** The items in the oracle's order, as far as they can be matched with its own. */
  #arranged(gives: Listed, expected: Pair<unknown>[], items: unknown[]): unknown[] {
    if (gives === 'values') return arrangedValues(expected, items);
    const { holds, compare } = this.contract.kind;
    if (!items.every((item) => holds(this.#keyOf(gives, item)))) return items;
    const sorted = items.toSorted((a, b) => compare(this.#keyOf(gives, a), this.#keyOf(gives, b)));
    const descends = expected.length > 1 && compare(expected[0][0], expected[1][0]) > 0;
    return descends ? sorted.reverse() : sorted;
  }
}

function arrangedValues(expected: Pair<unknown>[], items: unknown[]): unknown[] {
  // Most values are counters, which need not be printed to be told apart.
  const idOf = (value: unknown): unknown => (typeof value === 'number' && value) || literal(value);
  const unmatched = new Map<unknown, unknown[]>();
  for (const item of items) {
    const id = idOf(item);
    if (!unmatched.get(id)?.push(item)) unmatched.set(id, [item]);
  }
  const matched = expected.flatMap(([, value]) => unmatched.get(idOf(value))?.splice(-1) ?? []);
  return [...matched, ...[...unmatched.values()].flat()];
}
