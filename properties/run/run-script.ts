import type { Oracle } from '../oracle.ts';
import type { Script, Step } from '../steps/step.ts';
import type { Contract } from './contract.ts';
import type { Fault, Finding } from './fault.ts';
import { liftPatches } from './patches.ts';
import { seedMathRandom } from './seeded-random.ts';
import { Session } from './session.ts';
import { withTimeLimit } from './watchdog.ts';

export interface Job {
  contract: Contract;
  script: Script;
  onStart?(): void;
  /** Sees each step before it is taken. */
  onStep?(step: Step, oracle: Oracle, index: number): void;
}

/**
 * Takes each job's steps on the candidate and on the oracle, up to the first difference.
 *
 * @param hangMilliseconds a step that takes longer is a hang
 * @param deadline the work is cut short, with no finding, once `performance.now()` passes this
 */
export async function runScripts(
  jobs: readonly Job[],
  hangMilliseconds: number,
  deadline = Infinity,
): Promise<Finding | undefined> {
  const runs = jobs.map((job) => new Run(job));
  // A watchdog costs a thread, so one covers all the steps that start within a slice of time.
  const slice = hangMilliseconds / 8;
  let index = 0;
  const work = (): void => {
    const end = Math.min(deadline, performance.now() + slice);
    while (index < runs.length && runs[index].advance(end) && !runs[index].fault) index++;
  };
  try {
    for (let patience = 1; index < runs.length; ) {
      const ending = withTimeLimit(work, slice + hangMilliseconds * patience);
      liftPatches();
      // A process that waits for ever uses no processor, like a starved one, so patience ends.
      if (ending === 'starved' && patience === 1 && index < runs.length) {
        runs[index].end();
        runs[index] = new Run(jobs[index]);
        patience = 3;
      } else if (ending !== 'done') return runs[index]?.finding(hang(hangMilliseconds));
      else if (runs[index]?.fault) return runs[index].finding();
      else if (performance.now() >= deadline) break;
    }
    return undefined;
  } finally {
    runs[index]?.end();
  }
}

function hang(milliseconds: number): Fault {
  return {
    kind: 'hang',
    expected: 'an answer',
    actual: `no answer after ${milliseconds / 1000} s`,
  };
}

class Run {
  fault: Fault | undefined;
  readonly #job: Job;
  readonly #session: Session;
  readonly #taken: Step[] = [];
  #index = 0;
  #restoreRandom: (() => boolean) | undefined;

  constructor(job: Job) {
    this.#job = job;
    this.#session = new Session(job.contract, job.script);
  }

  /** Takes steps until the time `until`, and says whether the run is over. */
  advance(until: number): boolean {
    const { script, onStart, onStep } = this.#job;
    if (this.#index === 0) {
      onStart?.();
      this.#restoreRandom = seedMathRandom(script.randomSeed);
    }
    while (this.#index < script.steps.length) {
      const step = script.steps[this.#index++];
      if (!this.#session.isDue(step)) continue;
      this.#taken.push(step);
      onStep?.(step, this.#session.oracle(step.map), this.#index - 1);
      this.fault = this.#session.take(step);
      if (this.fault !== undefined) return true;
      if (performance.now() > until) return false;
    }
    this.end();
    return true;
  }

  /** Puts `Math.random` back, and says whether the run called it. */
  end(): boolean {
    const usedRandom = this.#restoreRandom?.() ?? false;
    this.#restoreRandom = undefined;
    return usedRandom;
  }

  finding(fault = this.fault): Finding | undefined {
    const last = this.#taken.at(-1);
    if (fault === undefined || last === undefined) return undefined;
    const script = { ...this.#job.script, steps: this.#taken };
    const size = this.#session.oracle(last.map).size();
    return { ...fault, script, size, usedRandom: this.end() };
  }
}
