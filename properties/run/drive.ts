import { performance } from 'node:perf_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { liftPatches, withPatches } from './patches.ts';
import { catchStrayErrors, timerCount } from './stray-errors.ts';
import { withTimeLimit } from './watchdog.ts';

// Maps and stores share one runner, written as generators. A task yields only when the candidate
// hands it a promise, so a synchronous map never meets the event loop.

/** A promise for the driver to await. `extra` milliseconds are allowed beyond the usual limit. */
export interface Wait {
  promise: PromiseLike<unknown>;
  extra?: number;
}

/** Work on a candidate. It yields `undefined` between steps, where it may be paused or dropped. */
export type Task<T = void> = Generator<Wait | undefined, T, unknown>;

/** `late`: the deadline passed. `stopped` and `starved`: a call did not return. */
export type Ending = 'done' | 'late' | 'stopped' | 'starved' | 'unsettled';

export function isPromise(answer: unknown): answer is PromiseLike<unknown> {
  return typeof answer === 'object' && typeof (answer as Promise<unknown>)?.then === 'function';
}

/** Calls the candidate, and waits for the answer if that is a promise. */
export function* call<T>(make: () => T | PromiseLike<T>, extra?: number): Task<T> {
  const answer = withPatches(make);
  return (isPromise(answer) ? yield { promise: answer, extra } : answer) as T;
}

let pauseAt = 0;

/** Whether the task should yield before its next step. */
export function isPauseDue(): boolean {
  return performance.now() > pauseAt;
}

interface DriveOptions {
  /** The task is dropped between two steps once `performance.now()` passes this. */
  deadline?: number;
  /** Marked at the first promise. */
  known?: { asynchronous: boolean };
}

let queue: Promise<unknown> = Promise.resolve();

/** Runs one after another, since each takes over `Math.random` and the process's error events. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = queue.then(work);
  queue = result.catch(() => {});
  return result;
}

/**
 * Runs a task to its end.
 *
 * @param limit the milliseconds that one call, or one promise, may take
 */
export async function drive(
  task: Task,
  limit: number,
  { deadline = Infinity, known }: DriveOptions = {},
): Promise<Ending> {
  const timers = timerCount();
  // A watchdog costs a thread, so one covers all the steps that start within a slice of time.
  const slice = limit / 8;
  let next = {} as IteratorResult<Wait | undefined, void>;
  const work = (): void => {
    pauseAt = Math.min(deadline, performance.now() + slice);
    next = task.next();
  };
  do {
    const ending = withTimeLimit(work, slice + limit);
    liftPatches();
    if (ending !== 'done' || next.done) return ending;
    if (next.value === undefined) continue;
    if (known) known.asynchronous = true;
    // The driver has one timer of its own.
    const release = catchStrayErrors(timers + 1);
    return driveAsynchronously(task, next.value, limit, deadline).finally(release);
  } while (performance.now() < deadline);
  return 'late';
}

let onHeartbeat = (_limit: number): void => {};

/**
 * No watchdog in this process can stop a loop that starts after an `await`. The listener is told,
 * again and again, within how many milliseconds it will next be called, and 0 when that is over.
 */
export function listenToHeartbeat(listener: typeof onHeartbeat): void {
  onHeartbeat = listener;
}

const ticksPerLimit = 8;

async function driveAsynchronously(
  task: Task,
  first: Wait,
  limit: number,
  deadline: number,
): Promise<Ending> {
  const tick = Math.min(50, limit / ticksPerLimit);
  let waitingFor: Wait | undefined;
  // Counted in ticks, not by the clock, so that time when this process did not run does not count.
  let waited = 0;
  const resume = async (): Promise<Ending> => {
    pauseAt = deadline;
    let turnEnd = performance.now() + tick;
    for (let wait: Wait | undefined = first; ; ) {
      let [outcome, rejected]: [unknown, boolean] = [undefined, false];
      if (wait !== undefined) {
        [waitingFor, waited] = [wait, 0];
        try {
          outcome = await wait.promise;
        } catch (error) {
          [outcome, rejected] = [error, true];
        }
        if (waitingFor !== wait) return 'unsettled';
      } else if (performance.now() > deadline) return 'late';
      const next = rejected ? task.throw(outcome) : task.next(outcome);
      if (next.done) return 'done';
      wait = next.value;
      // A store whose promises settle at once would never let a timer run.
      if (performance.now() < turnEnd) continue;
      if (wait !== undefined) Promise.resolve(wait.promise).catch(() => {});
      waited = 0;
      await nextTurn();
      turnEnd = performance.now() + tick;
    }
  };
  let timer: NodeJS.Timeout | undefined;
  try {
    onHeartbeat(limit);
    return await new Promise<Ending>((resolve, reject) => {
      timer = setInterval(() => {
        onHeartbeat(limit);
        waited += tick;
        if (waited <= limit + (waitingFor?.extra ?? 0)) return;
        waitingFor = undefined;
        resolve('unsettled');
      }, tick);
      resume().then(resolve, reject);
    });
  } finally {
    clearInterval(timer);
    onHeartbeat(0);
  }
}
