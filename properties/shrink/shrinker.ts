import type { Finding } from '../run/fault.ts';
import type { Script, Step } from '../steps/step.ts';
import { type Domain, Simplicity } from './simpler.ts';

/** Runs a script, and gives its finding if that is the sort being shrunk. */
export type Attempt = (script: Script) => Promise<Finding | undefined>;

/** The best steps so far, less a stretch of some list in them. */
export type Cut = (start: number, end: number) => readonly Step[];

/** Holds the simplest finding so far. A pass proposes scripts; a simpler one that fails is kept. */
export class Shrinker {
  best: Finding;
  readonly domain: Domain;
  readonly #attempt: Attempt;
  #simplicity: Simplicity;
  #deadline: number;

  constructor(finding: Finding, attempt: Attempt, seconds: number, domain: Domain) {
    this.best = finding;
    this.domain = domain;
    this.#attempt = attempt;
    this.#simplicity = new Simplicity(finding.script, domain);
    this.#deadline = performance.now() + seconds * 1000;
  }

  get steps(): readonly Step[] {
    return this.best.script.steps;
  }

  get hasTime(): boolean {
    return performance.now() < this.#deadline;
  }

  /** Allows this much more time, counted from now if the time has already run out. */
  extend(seconds: number): void {
    this.#deadline = Math.max(this.#deadline, performance.now()) + seconds * 1000;
  }

  /** What the steps find, whether or not they are simpler. Nothing is kept. */
  async finds(steps: readonly Step[], settings?: Partial<Script>): Promise<Finding | undefined> {
    const { script, usedRandom } = this.best;
    // Leaving out a step shifts every later random choice, so other seeds deserve a try.
    const seeds = usedRandom && steps.length < 300 ? 6 : 1;
    for (let i = 0; i < seeds && this.hasTime; i++) {
      const randomSeed = (script.randomSeed + i) % 2 ** 31;
      const finding = await this.#attempt({ ...script, randomSeed, ...settings, steps });
      if (finding !== undefined) return finding;
    }
    return undefined;
  }

  async accepts(steps: readonly Step[], settings?: Partial<Script>): Promise<boolean> {
    if (steps.length === 0 || !this.hasTime) return false;
    const proposed = new Simplicity({ ...this.best.script, ...settings, steps }, this.domain);
    const finding = proposed.isSimplerThan(this.#simplicity) && (await this.finds(steps, settings));
    if (!finding) return false;
    this.best = finding;
    this.#simplicity = new Simplicity(finding.script, this.domain);
    return true;
  }

  /** Takes the first of the proposals that is accepted. */
  async acceptsAny<T>(
    choices: Iterable<T>,
    propose: (choice: T) => readonly Step[],
  ): Promise<boolean> {
    for (const choice of choices) if (await this.accepts(propose(choice))) return true;
    return false;
  }

  /**
   * Swaps one item for a simpler one, again and again, while that is accepted.
   *
   * @param propose the steps with `simpler` in place of `item`
   */
  async descend<T>(
    start: T,
    simplerThan: (item: T) => T[],
    propose: (item: T, simpler: T) => readonly Step[],
  ): Promise<void> {
    for (const simpler of this.hasTime ? simplerThan(start) : []) {
      if (await this.accepts(propose(start, simpler)))
        return this.descend(simpler, simplerThan, propose);
    }
  }

  /**
   * Delta debugging: tries leaving out each half of some list, then each quarter, and so on down to
   * one of so many `parts`, or further while that helps.
   */
  async leaveOut(length: () => number, without: Cut, parts = Infinity): Promise<void> {
    for (let width = Math.ceil(length() / 2), helped = false; ; width = Math.ceil(width / 2)) {
      if (width === 0 || (width + 1 < length() / parts && !helped)) return;
      helped = await this.leaveOutEach(length, without, width);
      if (width === 1) return;
    }
  }

  /**
   * Tries leaving out each stretch of this width, and says whether that helped. It goes from the
   * end, so that a removal does not move what is still to try.
   */
  async leaveOutEach(length: () => number, without: Cut, width = 1): Promise<boolean> {
    const before = this.best;
    for (let end = length(); end > 0 && this.hasTime; end = Math.min(end - width, length()))
      await this.accepts(without(Math.max(0, end - width), end));
    return this.best !== before;
  }
}
