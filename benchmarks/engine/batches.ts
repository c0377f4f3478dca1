import { Bench } from 'tinybench';
import { ownTime } from './clock.ts';
import { optimiseEagerly } from './compiler.ts';
import type { TimedTask } from './task.ts';

export class WrongChecksum extends Error {}

/** A larger batch would keep enough queries alive to make the candidate's collections dearer. */
const largestBatch = 4000;

/** Walks through a task's script, and checks every batch's answers. */
export class Batches {
  readonly task: TimedTask;
  from = 0;
  to = 0;
  readonly #bench = new Bench({
    time: 0,
    iterations: 1,
    warmup: false,
    throws: true,
    now: ownTime,
  });
  #checksum = 0;

  constructor(task: TimedTask) {
    this.task = task;
    const run = (): void => {
      this.#checksum = task.run(this.from, this.to);
    };
    this.#bench.add('batch', run, { async: false });
  }

  /** Prepares the next batch, of about `wanted` operations where the script has that many left. */
  next(wanted: number): void {
    const { operations, period = 1, shots } = this.task;
    const size = Math.ceil(Math.min(wanted, largestBatch) / period) * period;
    this.from = this.to % operations;
    this.to = Math.min(this.from + size, operations);
    this.task.prepare?.(this.from, this.to);
    optimiseEagerly(shots === undefined);
  }

  check(checksum: number): void {
    optimiseEagerly(false);
    if (!this.task.isRight(checksum, this.from, this.to)) throw new WrongChecksum();
  }

  /** Runs the next batch for its effect, and says roughly how many milliseconds it took. */
  once(wanted: number): number {
    this.next(wanted);
    const started = ownTime();
    const checksum = this.task.run(this.from, this.to);
    const milliseconds = ownTime() - started;
    this.check(checksum);
    return milliseconds;
  }

  /** Times at least `wanted` operations. */
  time(wanted: number): { milliseconds: number; operations: number } {
    const total = { milliseconds: 0, operations: 0 };
    while (total.operations < wanted) {
      this.next(wanted - total.operations);
      this.#bench.reset();
      const [{ result }] = this.#bench.runSync();
      if (result.state !== 'completed') throw new Error(`the timer ended as ${result.state}`);
      this.check(this.#checksum);
      total.milliseconds += result.totalTime;
      total.operations += this.to - this.from;
    }
    return total;
  }
}
