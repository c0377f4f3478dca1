import type { Entry } from '../interface.ts';
import { pastPrefix } from '../keys/string-keys.ts';

/**
 * A walk over a structure in one direction, which starts before its first entry.
 * It is dropped when the map changes, and after `advance` has returned false.
 */
export interface Cursor<S, V> {
  /** Moves to the next entry, and says whether there was one. */
  advance(): boolean;
  readonly key: S;
  readonly value: V;
}

/** One end of a range of stored keys. */
export interface Edge<S> {
  readonly key: S;
  readonly inclusive: boolean;
}

/** A range of stored keys. A missing edge leaves that side open. */
export interface Span<S> {
  readonly low: Edge<S> | undefined;
  readonly high: Edge<S> | undefined;
}

/** The part of `span` that a walk has left once it has returned `key`, if it has returned any. */
export function spanPast<S>(span: Span<S>, key: S | undefined, reverse: boolean): Span<S> {
  if (key === undefined) return span;
  const edge = { key, inclusive: false };
  return reverse ? { low: span.low, high: edge } : { low: edge, high: span.high };
}

/** The stored keys that start with `prefix`, where they are strings. */
export function prefixSpan<S>(prefix: string): Span<S> {
  const past = pastPrefix(prefix);
  const high = past === undefined ? undefined : { key: past as S, inclusive: false };
  return { low: { key: prefix as S, inclusive: true }, high };
}

/** Takes each entry from a function, until that has none. */
export class PulledCursor<S, V> implements Cursor<S, V> {
  key = undefined as S;
  value = undefined as V;
  readonly #pull: () => Entry<S, V> | undefined;

  constructor(pull: () => Entry<S, V> | undefined) {
    this.#pull = pull;
  }

  advance(): boolean {
    const entry = this.#pull();
    if (entry !== undefined) [this.key, this.value] = entry;
    return entry !== undefined;
  }
}

/** Ends another cursor at the first key that fails a test. */
export class CursorWhile<S, V> implements Cursor<S, V> {
  readonly #inner: Cursor<S, V>;
  readonly #holds: (key: S) => boolean;

  constructor(inner: Cursor<S, V>, holds: (key: S) => boolean) {
    this.#inner = inner;
    this.#holds = holds;
  }

  advance(): boolean {
    return this.#inner.advance() && this.#holds(this.#inner.key);
  }

  get key(): S {
    return this.#inner.key;
  }

  get value(): V {
    return this.#inner.value;
  }
}

/** Walks parallel sorted arrays, starting with the entry at index `first`. */
export class ArrayCursor<S, V> implements Cursor<S, V> {
  private readonly keys: readonly S[];
  private readonly values: readonly V[];
  private readonly step: number;
  private index: number;

  constructor(keys: readonly S[], values: readonly V[], first: number, step: 1 | -1) {
    this.keys = keys;
    this.values = values;
    this.step = step;
    this.index = first - step;
  }

  advance(): boolean {
    this.index += this.step;
    return this.index >= 0 && this.index < this.keys.length;
  }

  get key(): S {
    return this.keys[this.index];
  }

  get value(): V {
    return this.values[this.index];
  }
}
