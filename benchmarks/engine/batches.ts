import { Bench } from 'tinybench';
import { ownTime } from './clock.ts';
import type { TimedTask } from './task.ts';

export class WrongChecksum extends Error {}

/** A larger batch would keep enough queries alive to make the candidate's collections dearer. */
const largestBatch = 4000;

/** Walks through a task's script, and checks every batch's answers. */
export class Batches {
  readonly task: TimedTask;
  from = 0;
  to = 0;

  constructor(task: TimedTask) {
    this.task = task;
  }

  /** Prepares the next batch, of about `wanted` operations where the script has that many left. */
  next(wanted: number): void {
    const { operations, period = 1 } = this.task;
    const size = Math.ceil(Math.min(wanted, largestBatch) / period) * period;
    this.from = this.to % operations;
    this.to = Math.min(this.from + size, operations);
    this.task.prepare?.(this.from, this.to);
  }

  check(checksum: number): void {
    if (!this.task.isRight(checksum, this.from, this.to)) throw new WrongChecksum();
  }

  /** Times at least `wanted` operations. */
  time(wanted: number): { milliseconds: number; operations: number } {
    const total = { milliseconds: 0, operations: 0 };
    let checksum: number | undefined;
    const run = (): void => {
      checksum = undefined;
      checksum = this.task.run(this.from, this.to);
    };
    const hooks = {
      async: false,
      beforeEach: () => this.next(Math.max(1, wanted - total.operations)),
      afterEach: () => {
        total.operations += this.to - this.from;
        // This runs after a throw too, which a wrong checksum must not hide.
        if (checksum !== undefined) this.check(checksum);
      },
    };
    const longest = Math.max(this.task.period ?? 1, Math.min(largestBatch, this.task.operations));
    while (total.operations < wanted) {
      const iterations = Math.ceil((wanted - total.operations) / longest);
      const bench = new Bench({ time: 0, iterations, warmup: false, throws: true, now: ownTime });
      const [{ result }] = bench.add('batch', run, hooks).runSync();
      if (result.state !== 'completed') throw new Error(`the timer ended as ${result.state}`);
      total.milliseconds += result.totalTime;
    }
    return total;
  }
}
