import { randomInt } from 'node:crypto';
import { join } from 'node:path';
import { visible } from '../support/visible.ts';
import type { Candidate } from './candidate/candidate.ts';
import { validateCandidate } from './candidate/validate.ts';
import { failureText } from './failure-text.ts';
import type { CheckResult } from './result.ts';
import { committedCounterexamples } from './saved/committed.ts';
import { type Budget, check, defaultSeconds } from './search/check.ts';
import { localHost } from './search/host.ts';

export interface CheckOptions {
  /** The default is a fresh one, which a failure prints. */
  seed?: number;
  /** Seconds to search for, less shrinking. The default is 10. */
  time?: number;
  /** A number of runs in place of `time`. With a seed it repeats exactly. */
  runs?: number;
  /** A folder of saved counterexamples to run first. The default is `./counterexamples`. */
  counterexamples?: string;
  /** Failures are saved in this folder's `counterexamples`. The default is `mapcheck-report`. */
  out?: string;
}

/** What `checkMap` rejects with. The message has each failure as runnable code. */
export class CheckFailed extends Error {
  override readonly name = 'CheckFailed';
  readonly result: CheckResult;

  constructor(result: CheckResult, seed: number) {
    const texts = result.failures.map((failure) => failureText(failure, seed, 'CANDIDATE_FILE'));
    super(`${visible(result.name)}: ${texts.join('\n\n')}`);
    this.result = result;
    // Test runners print an error's enumerable fields, and this one would repeat the message.
    Object.defineProperty(this, 'result', { enumerable: false });
  }
}

/**
 * Checks a map against the oracle, in this process. It resolves with what was covered, or rejects
 * with a `CheckFailed`.
 *
 * @example
 * await checkMap({ name: 'native', create: () => new Map(), ordered: false }, { time: 2 });
 */
export async function checkMap<M extends object, K = string>(
  candidate: Candidate<M, K>,
  options: CheckOptions = {},
): Promise<CheckResult> {
  const { seed = randomInt(2 ** 31), out = 'mapcheck-report', counterexamples } = options;
  if (!Number.isInteger(seed) || seed < 0 || seed >= 2 ** 32) {
    throw new RangeError(`seed is ${seed}; give a whole number from 0 to ${2 ** 32 - 1}`);
  }
  const result = await check(
    localHost(validateCandidate(candidate, 'the candidate')),
    {},
    {
      seed,
      budget: budgetOf(options),
      saved: committedCounterexamples(counterexamples),
      saveTo: join(out, 'counterexamples'),
    },
  );
  if (result.status === 'failed') throw new CheckFailed(result, seed);
  return result;
}

function budgetOf({ time, runs }: CheckOptions): Budget {
  if (runs === undefined) {
    if (time === undefined || (time > 0 && Number.isFinite(time)))
      return { seconds: time ?? defaultSeconds };
    throw new RangeError(`time is ${time}; give a number of seconds above 0`);
  }
  if (time !== undefined) throw new TypeError('both time and runs are given; give one of them');
  if (Number.isInteger(runs) && runs > 0) return { runs };
  throw new RangeError(`runs is ${runs}; give a whole number from 1`);
}
