import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

/** Seeded choices. Each `purpose` has a stream of its own, so that adding one disturbs no other. */
export class Random {
  readonly #generator: RandomGenerator;

  constructor(seed: number, purpose = '') {
    let mixed = seed | 0;
    for (let i = 0; i < purpose.length; i++) {
      mixed = Math.imul(mixed ^ purpose.charCodeAt(i), 0x01000193);
    }
    this.#generator = xoroshiro128plus(mixed);
    // Neighbouring seeds start with like outputs.
    for (let i = 0; i < 16; i++) this.#generator.next();
  }

  /** From 0 up to 1. */
  fraction(): number {
    return uniformFloat64(this.#generator);
  }

  /** A whole number from 0 up to `count`. */
  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  /** As `below`, where i is drawn about as often as 1/(i + 1): Zipf's law. */
  skewedBelow(count: number): number {
    return Math.min(count, Math.floor((count + 1) ** this.fraction())) - 1;
  }

  /** A whole number from `least` to `most`, both included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  /** Shuffles in place. */
  shuffle<List extends { length: number; [index: number]: unknown }>(items: List): List {
    for (let i = items.length - 1; i > 0; i--) {
      const other = this.below(i + 1);
      [items[i], items[other]] = [items[other], items[i]];
    }
    return items;
  }

  /** `count` of the items, each as likely as any other, in their own order. */
  sample<T>(items: readonly T[], count: number): T[] {
    const chosen: T[] = [];
    for (let i = 0; i < items.length && chosen.length < count; i++) {
      if (this.below(items.length - i) < count - chosen.length) chosen.push(items[i]);
    }
    return chosen;
  }
}
