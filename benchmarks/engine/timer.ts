import { Batches } from './batches.ts';
import { ownTime, spent } from './clock.ts';
import { latencyOf } from './latency.ts';
import type { Sample, TimedTask } from './task.ts';

/** How one task is timed in one process. All are in milliseconds. */
export interface Timing {
  /** The time of all slices together. */
  total: number;
  slice: number;
  /** Untimed work that opens each slice, since the other processes have emptied the caches. */
  leadIn: number;
  /** How long single calls are timed for, after the slices. */
  latency: number;
}

/** What a process knows of a task after warming it up. */
export interface Pace {
  slices: number;
  /** Milliseconds for one operation, roughly. Unknown for a one-shot task. */
  estimate?: number;
}

const warmUp = {
  windowMilliseconds: 3,
  /** A window that takes under this share of the best shows that the compiler is still at work. */
  stillImproving: 0.93,
  /** So does one in which the compiler's thread took this share of the time. */
  compilingShare: 0.2,
  calmWindows: 3,
  /** Until it has run about this often, code may be steady only because it is not yet optimised. */
  runsToOptimise: 3000,
  longestMilliseconds: 120,
};
/** Untimed work, such as undoing writes, may make a slice this many times as long. */
const mostOverhead = 2.5;
const mostSingleCalls = 60_000;

/** Times one task in slices. The sample is their total time: nothing is trimmed or picked. */
export class Timer {
  readonly #batches: Batches;
  readonly #timing: Timing;
  readonly #total = { milliseconds: 0, operations: 0 };
  /** The milliseconds that one operation counts for, when a slice is sized. */
  #cost = Infinity;

  constructor(task: TimedTask, timing: Timing) {
    this.#batches = new Batches(task);
    this.#timing = timing;
  }

  /** Runs the task until it has stopped getting faster. */
  warmUp(): Pace {
    const { shots, period = 1, itemsPerOperation = 1 } = this.#batches.task;
    if (shots !== undefined) return { slices: shots };
    // The first call may build an index that every later call uses.
    this.#batches.time(period);
    const end = ownTime() + warmUp.longestMilliseconds;
    let [size, runs, calm, best] = [period, 0, 0, Infinity];
    while ((calm < warmUp.calmWindows || runs < warmUp.runsToOptimise) && spent.own < end) {
      const [started, compiled] = [ownTime(), spent.compiling];
      const { milliseconds, operations } = this.#batches.time(size);
      const counted = Math.max(milliseconds, (ownTime() - started) / mostOverhead);
      const each = milliseconds / operations;
      const isCompiling = spent.compiling - compiled > counted * warmUp.compilingShare;
      const isShort = counted < warmUp.windowMilliseconds / 2;
      calm = each < best * warmUp.stillImproving || isCompiling || isShort ? 0 : calm + 1;
      best = Math.min(best, each);
      // Slow work loops so much that the compiler soon takes it up.
      runs += Math.max(operations * itemsPerOperation, milliseconds * 100);
      // A window that met a pause says little of the next.
      this.#cost = Math.min(counted / operations, this.#cost * 1.5);
      size = Math.max(period, Math.min(size * 4, warmUp.windowMilliseconds / this.#cost));
    }
    const { total, slice } = this.#timing;
    const slices = Math.max(1, Math.round(total / Math.max(slice, period * this.#cost)));
    return { slices, estimate: best };
  }

  slice(): void {
    const { shots, operations: all, period = 1 } = this.#batches.task;
    // A lead-in of one length could hide a pause that comes at every nth call.
    const leadIn = (this.#timing.leadIn / this.#cost) * (0.5 + Math.random());
    if (leadIn >= period) this.#batches.time(leadIn);
    const wanted = shots === undefined ? Math.max(1, this.#timing.slice / this.#cost) : all;
    const { milliseconds, operations } = this.#batches.time(wanted);
    this.#total.milliseconds += milliseconds;
    this.#total.operations += operations;
  }

  finish(): Sample {
    const { task } = this.#batches;
    const calls = Math.min(mostSingleCalls, Math.max(1, this.#timing.latency / this.#cost));
    const isWanted = task.singleCalls && this.#timing.latency > 0;
    const latency = isWanted ? latencyOf(this.#batches, calls) : undefined;
    task.finish?.();
    const { milliseconds, operations } = this.#total;
    // Work too quick for the clock still took some time.
    const value = Math.max(1, milliseconds * 1e6) / operations / (task.itemsPerOperation ?? 1);
    return { status: 'measured', value, latency, ...(task.note && { note: task.note }) };
  }
}
