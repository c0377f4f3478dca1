import type { Batches } from './batches.ts';
import { ownTime } from './clock.ts';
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
const longestMilliseconds = 120;

/**
 * Runs a task until its code has settled, and once through its script: the first writes to a
 * bulk-loaded map split its full nodes, and the first reads may build an index.
 */
export function warmUp(batches: Batches): Speed {
  // This call may take any time, and does not count.
  batches.once(1);
  let calm = { timed: 0, whole: 0, operations: 0 };
  for (let [size, done, spent] = [1, 0, 0]; ; ) {
    const started = ownTime();
    const timed = batches.once(size);
    const [whole, operations] = [ownTime() - started, batches.to - batches.from];
    calm = {
      timed: calm.timed + timed,
      whole: calm.whole + whole,
      operations: calm.operations + operations,
    };
    done += operations;
    spent += whole;
    const hasCompiled = awaitCompiler();
    const isWarm = !hasCompiled && calm.timed > calmMilliseconds && done >= batches.task.operations;
    if (isWarm || spent > longestMilliseconds) {
      return { timed: calm.timed / calm.operations, whole: calm.whole / calm.operations };
    }
    if (hasCompiled) calm = { timed: 0, whole: 0, operations: 0 };
    size = Math.max(1, Math.min(size * growth, (batchMilliseconds * operations) / timed));
  }
}
