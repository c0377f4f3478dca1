import { Bench } from 'tinybench';
import type { Task } from './task.ts';

/** In milliseconds per operation. */
export interface Round {
  fastest: number;
  mean: number;
}

/** A batch too quick for the clock still took some time. */
const clockResolution = 1e-6;

/** Walks through a task's script, and checks every batch's answers. */
export class Batches {
  readonly task: Task;
  allRight = true;
  #from = 0;
  #to = 0;

  constructor(task: Task) {
    this.task = task;
  }

  /** Times `count` batches of `size` operations. */
  time(size: number, count: number): Round {
    const { task } = this;
    let checksum = 0;
    const bench = new Bench({ time: 0, iterations: count, warmup: false, throws: true });
    const run = (): void => {
      checksum = task.run(this.#from, this.#to);
    };
    bench.add('batch', run, {
      async: false,
      beforeEach: () => {
        this.#from = this.#to + size > task.operations ? 0 : this.#to;
        this.#to = this.#from + size;
        task.prepare?.(this.#from, this.#to);
      },
      afterEach: () => {
        this.allRight &&= task.isRight(checksum, this.#from, this.#to);
      },
    });
    const [{ result }] = bench.runSync();
    if (result.state !== 'completed') throw new Error(`the timer ended as ${result.state}`);
    const perOperation = (time: number): number => Math.max(time, clockResolution) / size;
    return { fastest: perOperation(result.latency.min), mean: perOperation(result.latency.mean) };
  }
}
