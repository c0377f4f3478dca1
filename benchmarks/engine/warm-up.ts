import type { Batches } from './batches.ts';
import { ownTime, wallTime } from './clock.ts';
import { awaitCompiler } from './compiler.ts';

/** In milliseconds for one operation. */
export interface Speed {
  timed: number;
  /** With the untimed work around it. */
  whole: number;
}

/** Batches start small, so that the loop is compiled once, as a whole, and not while it runs. */
const growth = 1.3;
const batchMilliseconds = 1;
/** A task is warm when it has run for this long with nothing more to compile. */
const calmMilliseconds = 8;
/** Waiting for the compiler does not count towards this. */
const longestMilliseconds = 100;
/** A wait that is shorter than this had nothing to wait for. */
const idleMilliseconds = 0.05;

/** Runs a task until its code has settled. */
export function warmUp(batches: Batches): Speed {
  // The first call may build an index that every later call uses.
  batches.once(1);
  const fresh = { timed: 0, whole: 0, operations: 0 };
  let calm = { ...fresh };
  for (let size = 1, spent = 0, started = ownTime(); ; ) {
    const milliseconds = batches.once(size);
    const operations = batches.to - batches.from;
    const [ended, waiting] = [ownTime(), wallTime()];
    awaitCompiler();
    const hasCompiled = wallTime() - waiting > idleMilliseconds;
    calm.timed += milliseconds;
    calm.whole += ended - started;
    calm.operations += operations;
    spent += ended - started;
    if (spent > longestMilliseconds || (!hasCompiled && calm.timed > calmMilliseconds)) {
      return { timed: calm.timed / calm.operations, whole: calm.whole / calm.operations };
    }
    if (hasCompiled) calm = { ...fresh };
    started = hasCompiled ? ownTime() : ended;
    size = Math.max(1, Math.min(size * growth, (batchMilliseconds * operations) / milliseconds));
  }
}
