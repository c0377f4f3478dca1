import type { Oracle } from '../oracle.ts';
import type { Script, Step } from '../steps/step.ts';
import type { Fault, Finding } from './fault.ts';
import { liftPatches } from './patches.ts';
import { seedMathRandom } from './seeded-random.ts';
import { Session } from './session.ts';
import type { Subject } from './subject.ts';
import { withTimeLimit } from './watchdog.ts';

export interface RunOptions {
  /** A step that takes longer is a hang. */
  hangMilliseconds: number;
  /** The run is cut short, with no finding, once `performance.now()` passes this. */
  deadline?: number;
  /** Sees each step before it is taken. */
  before?(step: Step, oracle: Oracle, index: number): void;
}

/** One watchdog covers all the steps that start within this time, since it costs a thread. */
const sliceMilliseconds = 8;

/** Takes the steps on the candidate and on the oracle, up to the first difference. */
export function runScript(
  subject: Subject,
  script: Script,
  options: RunOptions,
): Finding | undefined {
  // A process that waits for ever uses no processor, like one that is starved, so patience ends.
  for (let patience = 1; ; patience *= 2) {
    const run = new Run(subject, script, options);
    const restoreRandom = seedMathRandom(script.randomSeed);
    let ending: ReturnType<typeof withTimeLimit>;
    let usedRandom: boolean;
    try {
      ending = run.toEnd(options.hangMilliseconds * patience);
    } finally {
      liftPatches();
      usedRandom = restoreRandom();
    }
    if (ending === 'starved' && patience < 2) continue;
    return run.finding(ending === 'done' ? undefined : hang(options), usedRandom);
  }
}

function hang({ hangMilliseconds }: RunOptions): Fault {
  const actual = `no answer after ${hangMilliseconds / 1000} s`;
  return { kind: 'hang', expected: 'an answer', actual };
}

class Run {
  readonly #script: Script;
  readonly #options: RunOptions;
  readonly #session: Session;
  readonly #taken: Step[] = [];
  #index = 0;
  #fault: Fault | undefined;

  constructor(subject: Subject, script: Script, options: RunOptions) {
    this.#script = script;
    this.#options = options;
    this.#session = new Session(subject, script);
  }

  toEnd(hangMilliseconds: number): ReturnType<typeof withTimeLimit> {
    const { deadline = Infinity } = this.#options;
    do {
      const ending = withTimeLimit(() => this.#slice(), sliceMilliseconds + hangMilliseconds);
      if (ending !== 'done') return ending;
    } while (!this.#isOver() && performance.now() < deadline);
    return 'done';
  }

  finding(hang: Fault | undefined, usedRandom: boolean): Finding | undefined {
    const fault = this.#fault ?? hang;
    const last = this.#taken.at(-1);
    if (fault === undefined || last === undefined) return undefined;
    const size = this.#session.oracle(last.map).size();
    return { ...fault, script: { ...this.#script, steps: this.#taken }, size, usedRandom };
  }

  #isOver(): boolean {
    return this.#fault !== undefined || this.#index === this.#script.steps.length;
  }

  #slice(): void {
    const end = performance.now() + sliceMilliseconds;
    while (!this.#isOver()) {
      const step = this.#script.steps[this.#index++];
      if (!this.#session.isDue(step)) continue;
      this.#taken.push(step);
      this.#options.before?.(step, this.#session.oracle(step.map), this.#index - 1);
      this.#fault = this.#session.take(step);
      if (performance.now() > end) return;
    }
  }
}
