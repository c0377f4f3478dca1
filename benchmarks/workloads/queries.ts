import type { Random } from '../../support/random.ts';
import type { Key } from '../datasets/dataset.ts';
import type { Comparison } from '../results/schema.ts';
import { completions, type Draw, rangeLength } from './operations.ts';
import { partitionPoint } from './reference.ts';

export type Access = Comparison['access'];

/** Draws queries that look like a dataset's own keys: random ones would all miss at once. */
export class Queries {
  readonly #keys: readonly Key[];
  readonly #order: Int32Array;
  readonly #random: Random;
  readonly #access: Access;
  readonly #inserted = new Set<Key>();
  #deletions = 0;

  /** `order` is a shuffle of the positions in `keys`. Under skewed access its first are popular. */
  constructor(keys: readonly Key[], order: Int32Array, random: Random, access: Access) {
    this.#keys = keys;
    this.#order = order;
    this.#random = random;
    this.#access = access;
  }

  next(draw: Draw): Key | Key[] {
    const keys = this.#keys;
    const random = this.#random;
    const position = this.#position();
    const span = (length: number): Key[] => {
      const start = Math.max(0, Math.min(position, keys.length - length));
      return [keys[start], keys[Math.min(start + length, keys.length) - 1]];
    };
    switch (draw) {
      case 'nothing':
      case 'position':
        return position;
      case 'stored':
        return keys[position];
      case 'absent':
        return this.#absentNear(position);
      case 'half-stored':
        return this.#halfStored(position);
      case 'short-span':
        return span(completions);
      case 'span':
        return span(rangeLength);
      case 'any-span':
        return span(1 + random.below(keys.length - position));
      case 'prefix': {
        const key = String(keys[position]);
        return key.slice(0, 1 + random.below(key.length));
      }
      case 'text':
        return `${this.#halfStored(position)}${String(random.pick(keys)).slice(-4)}`;
      case 'new':
        return this.#newKey();
      case 'to-delete':
        // From the unpopular end, so that reads of popular keys go on hitting.
        return keys[this.#order[keys.length - 1 - (this.#deletions++ % keys.length)]];
    }
  }

  /** The writes that follow go to a fresh copy of the map. */
  nextMap(): void {
    this.#inserted.clear();
  }

  #position(): number {
    const count = this.#keys.length;
    if (this.#access === 'uniform') return this.#random.below(count);
    return this.#order[this.#random.skewedBelow(count)];
  }

  #halfStored(position: number): Key {
    return this.#random.below(2) === 0 ? this.#keys[position] : this.#absentNear(position);
  }

  #newKey(): Key {
    const key = this.#absentNear(this.#random.below(this.#keys.length), this.#inserted);
    this.#inserted.add(key);
    return key;
  }

  #absentNear(position: number, taken?: ReadonlySet<Key>): Key {
    const keys = this.#keys;
    for (let attempt = 0; ; attempt++) {
      const key =
        typeof keys[position] === 'string'
          ? this.#stringNear(keys[position], attempt)
          : this.#numberNear(position, attempt);
      const isStored = keys[partitionPoint(keys, (other) => other < key)] === key;
      if (!isStored && !taken?.has(key)) return key;
    }
  }

  /** Changes one of the last few characters. Where such keys are all taken, it adds some. */
  #stringNear(key: string, attempt: number): string {
    const random = this.#random;
    const character = (): string => String(random.pick(this.#keys)).at(-1 - random.below(3)) ?? 'a';
    const at = Math.max(0, key.length - 1 - random.below(Math.min(8, key.length / 2)));
    const added = Array.from({ length: attempt >> 2 }, character).join('');
    return key.slice(0, at) + character() + key.slice(at + 1) + added;
  }

  /** Between a key and the next. Between whole numbers it is whole, while there is room. */
  #numberNear(position: number, attempt: number): number {
    const key = Number(this.#keys[position]);
    const gap = Number(this.#keys[position + 1] ?? key + 1) - key;
    const offset = this.#random.fraction();
    const near = key + gap * offset;
    if (attempt >= 8 || !Number.isFinite(near)) return offset * 2 ** 31;
    return (attempt < 2 && Number.isInteger(key) ? Math.round(near) : near) + 0;
  }
}
