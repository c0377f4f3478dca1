import { pairedRatio } from '../statistics/estimator.ts';
import type { GateCell, Ratio } from './schema.ts';

/** How often a whole run may fail although no cell is beyond the threshold. */
export const falseAlarmRate = 0.01;
/** How often a cell that is right at the threshold may be cleared, over all its looks. */
export const missRate = 0.1;
/** The same for one look. The looks share their pairs, so this is far above an equal share. */
const missRateOfALook = 0.011;
/** The numbers of pairs at which a verdict is tried. */
export const looks = [4, 5, 6, 8, 10, 13, 16, 20, 25, 32, 40, 50, 64, 80, 100, 128, 160, 200];

export interface TrialRule {
  thresholdPercent: number;
  /** How many cells share the false-alarm rate: all of the run's, over all its shards. */
  cells: number;
}

export type TrialOutcome = Omit<GateCell, 'map' | 'workload' | 'dataset' | 'size' | 'command'>;

/** The two samples of one round. */
type RoundPair = [base: number, head: number];

/**
 * The sequential test of one cell. Feed it pairs for as long as it is open.
 *
 *   all pairs ------- interval below the threshold ---> within, faster
 *       | estimate above the threshold
 *       v
 *   confirming, on fresh pairs only --- interval above it ---> slower
 *
 * The first pairs can only raise a suspicion, so they spend none of the false-alarm rate. Confirming
 * divides that rate among all cells and looks.
 */
export class CellTrial {
  readonly #rule: TrialRule;
  readonly #accepted: number;
  readonly #screening: RoundPair[] = [];
  #confirmation: RoundPair[] | undefined;
  #decided: Pick<TrialOutcome, 'verdict' | 'ratio' | 'detail'> | undefined;

  /** @param acceptedPercent the most that the config lets this cell slow down or grow by */
  constructor(rule: TrialRule, acceptedPercent = Infinity) {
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

  get looksSlower(): boolean {
    if (this.#all.length === 0) return false;
    const { estimate, low } = this.#ratio(this.#all, 0.1);
    return estimate > this.limit && low > 1;
  }

  add(pair: RoundPair): void {
    const pairs = this.#confirmation ?? this.#screening;
    pairs.push(pair);
    if (!looks.includes(pairs.length)) return;
    const look = this.#look();
    const { verdict, ratio } = look;
    // A cell that is cleared but looks faster goes on, so that a gain is not called no change.
    const mayBeFaster = verdict === 'within' && ratio.estimate < 1 / this.limit;
    // So does one that is slower, until it is known to be so by more or less than is accepted.
    const mayBeTooSlow =
      verdict === 'slower' && ratio.low <= this.#accepted && this.#accepted < ratio.high;
    if (verdict !== 'inconclusive' && !mayBeFaster && !mayBeTooSlow) this.#decided = look;
    else if (!this.#confirmation && ratio.estimate > this.limit) this.#confirmation = [];
    else if (pairs.length === looks.at(-1)) this.#decided = look;
  }

  /** Ends the trial on other evidence than a ratio, such as a crash. */
  end(verdict: TrialOutcome['verdict'], detail: string): void {
    this.#decided = { verdict, detail };
  }

  /** For a trial that is still open, this is a last look, in place of the next planned one. */
  outcome(): TrialOutcome {
    const evidence = { pairs: this.#screening, confirmation: this.#confirmation ?? [] };
    if (this.#decided) return { ...this.#decided, ...evidence };
    if ((this.#confirmation ?? this.#screening).length < looks[0]) {
      const detail = this.#confirmation
        ? 'it looked slower, but time ran out before that was confirmed'
        : 'time ran out before it had enough samples';
      return { verdict: 'inconclusive', detail, ...evidence };
    }
    return { ...this.#look(), ...evidence };
  }

  /** The ratio beyond which a cell is slower. */
  get limit(): number {
    return 1 + this.#rule.thresholdPercent / 100;
  }

  get #all(): RoundPair[] {
    return [...this.#screening, ...(this.#confirmation ?? [])];
  }

  #ratio(pairs: readonly RoundPair[], below = missRateOfALook): Ratio {
    return pairedRatio(pairs, { below, above: missRateOfALook });
  }

  #look(): { verdict: TrialOutcome['verdict']; ratio: Ratio } {
    const ratio = this.#ratio(this.#all);
    if (ratio.high < this.limit) {
      return { verdict: ratio.high < 1 / this.limit ? 'faster' : 'within', ratio };
    }
    if (!this.#confirmation) return { verdict: 'inconclusive', ratio };
    const fresh = this.#ratio(this.#confirmation, falseAlarmRate / this.#rule.cells / looks.length);
    return { verdict: fresh.low > this.limit ? 'slower' : 'inconclusive', ratio: fresh };
  }
}
