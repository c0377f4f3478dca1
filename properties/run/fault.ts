import type { Failure } from '../result.ts';
import { literal } from '../steps/literal.ts';
import type { Script } from '../steps/step.ts';

/** How one step went wrong. */
export interface Fault {
  kind: Failure['kind'];
  expected: string;
  actual: string;
  /** It showed only as the run ended, so any step may be its cause. */
  isLate?: boolean;
  /** The call, of those that end a run, that went wrong. */
  culprit?: 'dispose' | 'return';
}

/** A fault, with the steps that ran up to it. The last step is the one that went wrong. */
export interface Finding extends Fault {
  script: Script;
  /** How many keys the map held. */
  size: number;
  /** Whether the candidate called `Math.random`. */
  usedRandom: boolean;
  /** Whether the candidate has answered with a promise. */
  asynchronous?: boolean;
}

/** Whether the fault stops the process, or would without a time limit. */
export function isFatal({ kind }: Fault): boolean {
  return kind === 'hang' || kind === 'crash' || kind === 'out-of-memory';
}

export function wrongAnswer(expected: string, actual: string): Fault {
  return { kind: 'wrong-answer', expected, actual };
}

export function hang(milliseconds: number, what = 'no answer'): Fault {
  return { kind: 'hang', expected: 'an answer', actual: `${what} after ${milliseconds / 1000} s` };
}

/** Thrown when a scan goes on far beyond the size of its map. */
export class Endless extends Error {
  constructor(most: number) {
    super(`over ${most}, with no end`);
  }
}

/** Thrown in place of `process.exit`, which saves a new process for each attempt at shrinking. */
export class Exited extends Error {}

/** What the candidate threw or rejected with, as a fault. */
export function thrown(error: unknown, kind: Fault['kind'] = 'error'): Fault {
  if (error instanceof Exited)
    return { kind: 'crash', expected: 'an answer', actual: error.message };
  const text =
    error instanceof Error ? `${error.name}: ${error.message}` : `threw ${literal(error)}`;
  const actual = text.length > 300 ? `${text.slice(0, 300)}...` : text;
  return { kind, expected: 'no error', actual };
}

const connectionCodes =
  /^E(CONN(REFUSED|RESET)|(HOST|NET)UNREACH|NOTFOUND|AI_AGAIN|TIMEDOUT|PIPE)$/;

/** The code of a failed connection, however deep a client has wrapped it. */
export function connectionCode(error: unknown, depth = 0): string | undefined {
  if (!(error instanceof Error) || depth > 4) return undefined;
  const { code, cause, errors } = error as NodeJS.ErrnoException & Partial<AggregateError>;
  if (typeof code === 'string' && connectionCodes.test(code)) return code;
  return connectionCode(cause ?? errors?.[0], depth + 1);
}
