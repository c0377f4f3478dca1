import { Batches } from './batches.ts';
import { leavesOthersOut } from './clock.ts';
import { awaitCompiler } from './compiler.ts';
import { latencyOf } from './latency.ts';
import type { Sample, TimedTask } from './task.ts';
import { warmUp } from './warm-up.ts';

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
  /** Its shots may run at the same time as those of the others. */
  canShareCore?: boolean | undefined;
}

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

  warmUp(): Pace {
    const { shots, isLong, period = 1 } = this.#batches.task;
    if (shots !== undefined) return { slices: shots, canShareCore: isLong && leavesOthersOut() };
    const { timed, whole } = warmUp(this.#batches);
    this.#cost = Math.max(timed, whole / mostOverhead);
    const { total, slice } = this.#timing;
    return {
      slices: Math.max(1, Math.round(total / Math.max(slice, period * this.#cost))),
      estimate: timed,
    };
  }

  slice(): void {
    const { shots, operations: all, period = 1 } = this.#batches.task;
    awaitCompiler();
    // A lead-in of one length could hide a pause that comes at every nth call.
    const leadIn = (this.#timing.leadIn / this.#cost) * (0.5 + Math.random());
    if (leadIn >= period) this.#batches.once(leadIn);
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
