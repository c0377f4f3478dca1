import type { Round } from './batches.ts';

/** A round that takes under this share of the best shows that the compiler is still at work. */
const stillImproving = 0.95;
/** A round that takes this many times the best was interrupted, and shows nothing. */
const interrupted = 2;
const calmRoundsNeeded = 3;
/** Until it has run about this often, code may be steady only because it is not yet optimised... */
const runsToOptimise = 1500;
/** ...though no cheap operation takes this many milliseconds even then. */
const slowestUnoptimised = 0.15;
/** An operation of this many milliseconds loops so much that one call warms it up. */
const slowOperation = 1;

/** What the rounds so far have shown, in milliseconds per operation. */
export class Rounds {
  fastest = Infinity;
  readonly #items: number;
  #runs = 0;
  #calm = { rounds: 0, operations: 0 };
  #total = { milliseconds: 0, operations: 0 };

  constructor(itemsPerOperation: number) {
    this.#items = itemsPerOperation;
  }

  add({ fastest, mean }: Round, operations: number): void {
    this.#runs += operations * this.#items;
    const change = fastest / this.fastest;
    this.fastest = Math.min(this.fastest, fastest);
    if (change < stillImproving && !this.#isSlow) {
      this.#calm = { rounds: 0, operations: 0 };
      this.#total = { milliseconds: 0, operations: 0 };
    } else if (change < interrupted || this.#isSlow) {
      this.#calm.rounds++;
      this.#calm.operations += operations;
    }
    this.#total.milliseconds += mean * operations;
    this.#total.operations += operations;
  }

  /** Of the rounds since warm-up. */
  get mean(): number {
    return this.#total.milliseconds / this.#total.operations;
  }

  /** Whether enough rounds, and `milliseconds` of work, have passed with no improvement. */
  haveSettled(milliseconds: number): boolean {
    const { rounds, operations } = this.#calm;
    const needed = this.#isSlow ? 2 : calmRoundsNeeded;
    const isWarm = this.#runs >= runsToOptimise || this.fastest / this.#items > slowestUnoptimised;
    return isWarm && rounds >= needed && operations * this.fastest >= milliseconds;
  }

  get #isSlow(): boolean {
    return this.fastest / this.#items >= slowOperation;
  }
}
