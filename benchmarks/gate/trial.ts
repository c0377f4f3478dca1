import { type Pair, pairedRatio } from './paired-ratio.ts';
import type { GateCell, Ratio } from './schema.ts';

/** How often a whole run may fail although no cell is beyond the threshold. */
export const falseAlarmRate = 0.01;
/** How often a cell that is right at the threshold may be cleared. */
export const missRate = 0.1;
/** The numbers of pairs at which a verdict is tried. Even, so that each side has led as often. */
export const looks = [4, 6, 8, 12, 16, 22, 30, 42, 58, 80];

export interface Rule {
  thresholdPercent: number;
  /** How many cells share the false-alarm rate: all of the run's, over all its shards. */
  cells: number;
}

export type Outcome = Pick<GateCell, 'verdict' | 'ratio' | 'pairs' | 'confirmation' | 'detail'>;

/**
 * The sequential test of one cell. Feed it pairs for as long as it is open.
 *
 *   screening --- interval below the threshold ---> within, faster
 *       | estimate above the threshold
 *       v
 *   confirming, on fresh pairs only --- interval above it ---> slower
 *                                   --- interval below it ---> within, faster
 *
 * Screening can only raise a suspicion, so it spends none of the false-alarm rate. Confirming
 * divides that rate among all cells and looks.
 */
export class Trial {
  readonly #rule: Rule;
  readonly #accepted: number;
  readonly #screening: Pair[] = [];
  #confirmation: Pair[] | undefined;
  #decided: Pick<Outcome, 'verdict' | 'ratio' | 'detail'> | undefined;

  /** @param acceptedPercent the most that the config lets this cell slow down or grow by */
  constructor(rule: Rule, acceptedPercent = Infinity) {
    this.#rule = rule;
    this.#accepted = 1 + acceptedPercent / 100;
  }

  get open(): boolean {
    return this.#decided === undefined;
  }

  /** Whether it looked slower, and the fresh pairs are still too few for a look. */
  get awaitsConfirmation(): boolean {
    return this.#confirmation !== undefined && this.#confirmation.length < looks[0];
  }

  /** Whether stopping now could hide a regression: it has had no look yet, or it looks slower. */
  get isPressing(): boolean {
    const pairs = this.#confirmation ?? this.#screening;
    if (pairs.length < looks[0]) return true;
    // An early estimate is rough, so half of the threshold is reason enough to go on.
    return (
      this.#ratio().estimate > (pairs.length < looks[3] ? Math.sqrt(this.#limit) : this.#limit)
    );
  }

  add(pair: Pair): void {
    const pairs = this.#confirmation ?? this.#screening;
    pairs.push(pair);
    if (!looks.includes(pairs.length)) return;
    const ratio = this.#ratio();
    const verdict = this.#verdict(ratio);
    // A cell that is cleared but looks faster goes on, so that a gain is not called no change.
    const mayBeFaster = verdict === 'within' && ratio.estimate < 1 / this.#limit;
    // So does one that is slower, until it is known to be so by more or less than is accepted.
    const mayBeTooSlow =
      verdict === 'slower' && ratio.low <= this.#accepted && this.#accepted < ratio.high;
    if (verdict !== 'inconclusive' && !mayBeFaster && !mayBeTooSlow)
      this.#decided = { verdict, ratio };
    else if (!this.#confirmation && ratio.estimate > this.#limit) this.#confirmation = [];
    else if (pairs.length === looks.at(-1)) this.#decided = { verdict, ratio };
  }

  /** Ends the trial on other evidence than a ratio, such as a crash. */
  end(verdict: Outcome['verdict'], detail: string): void {
    this.#decided = { verdict, detail };
  }

  /** For a trial that is still open, this is a last look, in place of the next planned one. */
  outcome(): Outcome {
    const evidence = { pairs: this.#screening, confirmation: this.#confirmation ?? [] };
    if (this.#decided) return { ...this.#decided, ...evidence };
    if ((this.#confirmation ?? this.#screening).length < looks[0]) {
      const detail = this.#confirmation
        ? 'it looked slower, but time ran out before that was confirmed'
        : 'time ran out before it had enough samples';
      return { verdict: 'inconclusive', detail, ...evidence };
    }
    const ratio = this.#ratio();
    return { verdict: this.#verdict(ratio), ratio, ...evidence };
  }

  get #limit(): number {
    return 1 + this.#rule.thresholdPercent / 100;
  }

  #ratio(): Ratio {
    // A cell can be cleared in either stage, so each has half of the miss rate.
    const above = missRate / 2 / looks.length;
    if (!this.#confirmation) return pairedRatio(this.#screening, { below: above, above });
    const below = falseAlarmRate / this.#rule.cells / looks.length;
    return pairedRatio(this.#confirmation, { below, above });
  }

  #verdict({ low, high }: Ratio): Outcome['verdict'] {
    if (high < 1 / this.#limit) return 'faster';
    if (high < this.#limit) return 'within';
    return this.#confirmation && low > this.#limit ? 'slower' : 'inconclusive';
  }
}
