import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

/** An error that no caller could have caught. */
interface StrayError {
  error: unknown;
  isRejection: boolean;
}

let stray: StrayError | undefined;
let idleTimers = 0;
const lingerMilliseconds = 40;

export function timerCount(): number {
  return process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;
}

/**
 * Takes the place of the process's listeners, such as a test runner's, until it is released.
 *
 * @param timers how many of the process's timers are not the candidate's
 */
export function catchStrayErrors(timers: number): () => void {
  idleTimers = timers;
  const emitter: NodeJS.EventEmitter = process;
  const releases = ['unhandledRejection', 'uncaughtException'].map((event) => {
    const others = emitter.rawListeners(event) as (() => void)[];
    const listener = (error: unknown): void => {
      stray ??= { error, isRejection: event === 'unhandledRejection' };
    };
    emitter.removeAllListeners(event).on(event, listener);
    return () => {
      emitter.off(event, listener);
      for (const other of others) emitter.on(event, other);
    };
  });
  return () => {
    for (const release of releases) release();
  };
}

/** Gives what a run left in the background a moment to fail, and returns the first such error. */
export function* strayError(): Generator<{ promise: Promise<void> }, StrayError | undefined> {
  yield { promise: nextTurn() };
  const end = performance.now() + lingerMilliseconds;
  while (timerCount() > idleTimers && performance.now() < end) yield { promise: sleep(1) };
  const first = stray;
  stray = undefined;
  return first;
}
