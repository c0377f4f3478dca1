import type { RangeOptions } from '../../impls/interface.ts';
import { type Found, type PlainKey, PlainMap, type Row } from './plain-map.ts';
import { misreading, type Variants } from './wrong-answers.ts';

/** Mistakes with options, values, caches, sharing and counters, on any type of key. */
export const stateMistakes: Variants = {
  'a limit of zero counts as no limit': misreading(({ limit }) => ({ limit: limit || undefined })),
  'the limit applies before the reversal': class extends PlainMap {
    override range(options: RangeOptions<PlainKey>): Row[] {
      const found = super.range({ ...options, reverse: false });
      return options.reverse ? found.reverse() : found;
    }
  },
  'gt hides a tighter gte': misreading(({ gt }) => (gt === undefined ? {} : { gte: undefined })),
  'a position before the start wraps round': class extends PlainMap {
    override at(index: number): Found {
      return super.at(index < 0 ? index % this.size : index);
    }
  },
  'a stored undefined counts as absent': class extends PlainMap {
    override has(key: PlainKey): boolean {
      return this.get(key) !== undefined;
    }
  },
  'the cached floor outlives clear': class extends PlainMap {
    #cached: { key: PlainKey; found: Found } | undefined;
    override floor(key: PlainKey): Found {
      if (this.#cached?.key !== key) this.#cached = { key, found: super.floor(key) };
      return this.#cached.found && [...this.#cached.found];
    }
    override set(key: PlainKey, value: unknown): void {
      this.#cached = undefined;
      super.set(key, value);
    }
    override delete(key: PlainKey): boolean {
      this.#cached = undefined;
      return super.delete(key);
    }
  },
  'the cached rank trusts an unchanged size': class extends PlainMap {
    #cached: { key: PlainKey; size: number; rank: number } | undefined;
    override rank(key: PlainKey): number {
      if (this.#cached?.key !== key || this.#cached.size !== this.size) {
        this.#cached = { key, size: this.size, rank: super.rank(key) };
      }
      return this.#cached.rank;
    }
  },
  'first returns the stored pair': class extends PlainMap {
    override first(): Found {
      return this.pairs[0];
    }
  },
  'iterators share one position': class extends PlainMap {
    #position = 0;
    override *entries(): Iterable<Row> {
      for (this.#position = 0; this.#position < this.size; )
        yield [...this.pairs[this.#position++]];
    }
  },
  'a clone of a clone shares its storage': class extends PlainMap {
    #isClone = false;
    override clone(): this {
      const copy = super.clone();
      if (this.#isClone) copy.pairs = this.pairs;
      copy.#isClone = true;
      return copy;
    }
  },
  'clear empties the storage that a clone still shares': class extends PlainMap {
    override clone(): this {
      const copy = super.clone();
      copy.pairs = this.pairs;
      return copy;
    }
    override set(key: PlainKey, value: unknown): void {
      this.pairs = [...this.pairs];
      super.set(key, value);
    }
    override delete(key: PlainKey): boolean {
      this.pairs = [...this.pairs];
      return super.delete(key);
    }
    override clear(): void {
      this.pairs.length = 0;
    }
  },
  'the first position cannot be counted from the end': class extends PlainMap {
    override at(index: number): Found {
      return index === -this.size ? undefined : super.at(index);
    }
  },
  'a range delete across whole subtrees takes one key more': class extends PlainMap {
    deleteRange(bounds: RangeOptions<PlainKey>): number {
      const doomed = this.range(bounds);
      const extra = Number(doomed.length > 512);
      if (doomed.length > 0) this.pairs.splice(this.place(doomed[0][0]), doomed.length + extra);
      return doomed.length;
    }
  },
  'growing past 256 keys loses a value': class extends PlainMap {
    override set(key: PlainKey, value: unknown): void {
      const isFull = this.size === 256 && this.place(key) === 256;
      super.set(key, isFull ? undefined : value);
    }
  },
  'every 1,000th delete compacts the last key away': class extends PlainMap {
    #deletes = 0;
    override delete(key: PlainKey): boolean {
      const wasStored = super.delete(key);
      if (wasStored && ++this.#deletes % 1000 === 0) this.pairs.pop();
      return wasStored;
    }
  },
};
