import { type Key, sortKeys } from '../datasets/dataset.ts';

/** How many of the sorted `keys` come before the first for which `isBefore` is false. */
export function partitionPoint(keys: readonly Key[], isBefore: (key: Key) => boolean): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(keys[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The map that gives the expected answers. It shares no code with any candidate, and unlike the
 * oracle it is quick on a million keys.
 *
 * Every key that will ever be stored has a slot in one sorted list. A Fenwick tree counts the slots
 * that are filled.
 */
export class Reference {
  size = 0;
  /** How many writes there have been. */
  changes = 0;
  readonly #keys: Key[] = [];
  readonly #values: Int32Array;
  readonly #filled: Uint8Array;
  readonly #counts: Int32Array;

  /** A stored key's value is its position plus 1. Each of `later` has a value beyond those. */
  constructor(stored: readonly Key[], later: readonly Key[]) {
    const waiting = sortKeys([...new Set(later)]);
    const slots = stored.length + waiting.length;
    this.#values = new Int32Array(slots);
    this.#filled = new Uint8Array(slots);
    this.#counts = new Int32Array(slots + 1);
    for (let slot = 0; slot < slots; slot++) {
      const next = slot - this.size;
      const isStored = next === waiting.length || stored[this.size] < waiting[next];
      this.#keys.push(isStored ? stored[this.size] : waiting[next]);
      this.#values[slot] = 1 + (isStored ? this.size : stored.length + next);
      if (isStored) this.fill(slot, true);
    }
  }

  /** The slot of the key, or of the next key where it has none. */
  slotOf(key: Key): number {
    return partitionPoint(this.#keys, (other) => other < key);
  }

  keyIn(slot: number): Key {
    return this.#keys[slot];
  }

  valueIn(slot: number): number {
    return this.#values[slot];
  }

  holds(slot: number, key: Key): boolean {
    return this.#filled[slot] === 1 && this.#keys[slot] === key;
  }

  /** Stores or removes the slot's key, and says whether that was a change. */
  fill(slot: number, filled: boolean): boolean {
    const change = Number(filled) - this.#filled[slot];
    this.#filled[slot] = Number(filled);
    this.size += change;
    this.changes++;
    for (let i = slot + 1; i < this.#counts.length; i += i & -i) this.#counts[i] += change;
    return change !== 0;
  }

  /** How many stored keys come before the first for which `isBefore` is false. */
  countWhile(isBefore: (key: Key) => boolean): number {
    let count = 0;
    for (let i = partitionPoint(this.#keys, isBefore); i > 0; i -= i & -i) count += this.#counts[i];
    return count;
  }

  /** The slots of the stored keys at the positions from `from` up to `to`, where there are any. */
  slotsAt(from: number, to = from + 1): number[] {
    const slots: number[] = [];
    const count = Math.min(to, this.size) - from;
    if (from < 0 || count <= 0) return slots;
    for (let slot = this.#slotAt(from); slots.length < count; slot++) {
      if (this.#filled[slot] === 1) slots.push(slot);
    }
    return slots;
  }

  #slotAt(position: number): number {
    let slot = 0;
    let left = position;
    for (let step = 1 << (31 - Math.clz32(this.#counts.length)); step > 0; step >>= 1) {
      if (slot + step < this.#counts.length && this.#counts[slot + step] <= left) {
        slot += step;
        left -= this.#counts[slot];
      }
    }
    return slot;
  }
}
