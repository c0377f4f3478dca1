import type { Oracle } from '../oracle.ts';
import type { Script, Step } from '../steps/step.ts';
import type { Contract } from './contract.ts';
import { drive, inTurn, isPauseDue, type Task } from './drive.ts';
import { type Fault, type Finding, hang, thrown } from './fault.ts';
import { seedMathRandom } from './seeded-random.ts';
import { Session } from './session.ts';
import { strayError } from './stray-errors.ts';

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
export function runScripts(
  jobs: readonly Job[],
  hangMilliseconds: number,
  deadline = Infinity,
): Promise<Finding | undefined> {
  let index = 0;
  let run: ScriptRun | undefined;
  function* fromIndex(): Task {
    for (; index < jobs.length && !run?.fault; index++) {
      run = new ScriptRun(jobs[index]);
      yield* run.takeSteps();
    }
  }
  return inTurn(async () => {
    for (let patience = 1; ; patience = 3) {
      try {
        const limit = hangMilliseconds * patience;
        const ending = await drive(fromIndex(), limit, {
          deadline,
          known: jobs[0].contract.known,
        });
        // A process that waits for ever uses no processor, like a starved one, so patience ends.
        if (ending === 'starved' && patience === 1) continue;
        if (ending === 'unsettled') run?.fail(hang(limit, 'a promise that was still pending'));
        else if (ending !== 'done' && ending !== 'late') run?.fail(hang(hangMilliseconds));
        return run?.finding();
      } finally {
        await run?.cleanUp(hangMilliseconds);
      }
    }
  });
}

class ScriptRun {
  fault: Fault | undefined;
  readonly #job: Job;
  readonly #session: Session;
  readonly #taken: Step[] = [];
  readonly #restoreRandom: () => boolean;
  #index = 0;
  #isOver = false;

  constructor(job: Job) {
    this.#job = job;
    this.#session = new Session(job.contract, job.script.nodeSize);
    this.#restoreRandom = seedMathRandom(job.script.randomSeed);
  }

  *takeSteps(): Task {
    const { script, onStart } = this.#job;
    onStart?.();
    while (!this.fault && this.#index < script.steps.length) {
      if (this.#index > 0 && isPauseDue()) yield;
      const task = this.#takeReadySteps();
      if (task !== undefined) this.fault = yield* task;
    }
    yield* this.#end();
  }

  /** Goes on to a fault, a pause, or a step that has a task. V8 runs a loop faster outside a generator. */
  #takeReadySteps(): Task<Fault | undefined> | undefined {
    const { script, onStep } = this.#job;
    do {
      const step = script.steps[this.#index++];
      if (!this.#session.isDue(step)) continue;
      this.#taken.push(step);
      onStep?.(step, this.#session.oracle(step.map), this.#index - 1);
      const outcome = this.#session.take(step);
      if (outcome !== undefined && 'next' in outcome) return outcome;
      this.fault = outcome;
    } while (!this.fault && this.#index < script.steps.length && !isPauseDue());
  }

  fail(fault: Fault | undefined): void {
    const { closing } = this.#session;
    this.fault ??= fault && closing ? { ...fault, culprit: closing, isLate: true } : fault;
  }

  /** Ends a run that was cut short. Each attempt gets past one thing that will not close. */
  async cleanUp(limit: number): Promise<void> {
    try {
      for (let attempts = 4; attempts > 0 && !this.#isOver; attempts--) {
        await drive(this.#end(), limit);
      }
    } finally {
      this.#restoreRandom();
    }
  }

  finding(): Finding | undefined {
    const last = this.#taken.at(-1);
    if (this.fault === undefined || last === undefined) return undefined;
    return {
      ...this.fault,
      script: { ...this.#job.script, steps: this.#taken },
      size: this.#session.oracle(last.map).size(),
      usedRandom: this.#restoreRandom(),
      asynchronous: this.#job.contract.known.asynchronous,
    };
  }

  *#end(): Task {
    this.fail(yield* this.#session.close());
    const stray = this.#job.contract.known.asynchronous ? yield* strayError() : undefined;
    const kind = stray?.isRejection ? 'unhandled-rejection' : 'error';
    if (stray) this.fail({ ...thrown(stray.error, kind), isLate: true });
    this.#restoreRandom();
    this.#isOver = true;
  }
}
