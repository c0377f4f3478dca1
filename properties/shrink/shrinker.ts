import type { Finding } from '../run/fault.ts';
import type { Script, Step } from '../steps/step.ts';

/** Runs a script, and gives its finding if that is the sort being shrunk. */
export type Attempt = (script: Script) => Promise<Finding | undefined>;

/** Holds the simplest finding so far. A pass proposes scripts, and those that still fail are kept. */
export class Shrinker {
  best: Finding;
  readonly #attempt: Attempt;
  #deadline: number;

  constructor(finding: Finding, attempt: Attempt, seconds: number) {
    this.best = finding;
    this.#attempt = attempt;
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

  async accepts(steps: readonly Step[], settings?: Partial<Script>): Promise<boolean> {
    const { script, usedRandom } = this.best;
    // Leaving out a step shifts every later random choice, so other seeds deserve a try.
    const seeds = usedRandom && steps.length < 300 ? 6 : 1;
    for (let i = 0; i < seeds && steps.length > 0 && this.hasTime; i++) {
      const randomSeed = (script.randomSeed + i) % 2 ** 31;
      const finding = await this.#attempt({ ...script, ...settings, steps, randomSeed });
      if (finding === undefined) continue;
      this.best = finding;
      return true;
    }
    return false;
  }

  /** As `accepts`, with `step` in place of the one at `index`. */
  acceptsAt(index: number, ...steps: Step[]): Promise<boolean> {
    return this.accepts([...this.steps.slice(0, index), ...steps, ...this.steps.slice(index + 1)]);
  }

  /**
   * Delta debugging: tries leaving out each half of some list, then each quarter, and so on down to
   * `narrowest` items, or further while that helps. It goes from the end, so that a removal does not
   * move what is still to try.
   */
  async leaveOut(
    length: () => number,
    without: (start: number, end: number) => readonly Step[],
    narrowest = 1,
  ): Promise<void> {
    for (let width = Math.ceil(length() / 2), helped = false; ; width = Math.ceil(width / 2)) {
      if (width === 0 || (width < narrowest && (!helped || width === 1))) return;
      helped = false;
      for (let end = length(); end > 0 && this.hasTime; end = Math.min(end - width, length())) {
        if (await this.accepts(without(Math.max(0, end - width), end))) helped = true;
      }
      if (width === 1) return;
    }
  }
}
