import { Bench } from 'tinybench';
import type { Outcome, Task } from './task.ts';

const batchesPerBudget = 20;
const batchesPerRound = 5;
/** In a smaller batch, the fastest is merely the one that drew the easiest queries. */
const representativeBatch = 64;
/** A round that beats the best by this much shows that the compiler is still at work. */
const stillImproving = 0.92;
/** How many budgets a task may take while it is still improving. */
const longestOverrun = 3;

/**
 * Times a task for about `milliseconds`, warm-up included, and gives its fastest batch: other
 * processes and unfinished compilation only ever add time.
 */
export function timeTask(task: Task, milliseconds: number): Outcome {
  const started = performance.now();
  const batches = new Batches(task);
  let fastest = firstEstimate(batches, milliseconds / batchesPerBudget);
  const timed = { best: Infinity, milliseconds: 0, operations: 0 };
  let size = 0;
  for (let allowed = Infinity; performance.now() - started < allowed && batches.allRight; ) {
    size = batchSize(task, fastest, milliseconds);
    const affordable = Math.round(milliseconds / batchesPerRound / (size * fastest));
    const count = Math.max(1, Math.min(batchesPerRound, affordable));
    const round = batches.time(size, count);
    const improving = round.fastest < timed.best * stillImproving;
    allowed = improving ? milliseconds * longestOverrun : milliseconds;
    timed.best = Math.min(timed.best, round.fastest);
    timed.milliseconds += round.mean * size * count;
    timed.operations += size * count;
    fastest = timed.best;
  }
  if (!batches.allRight) {
    return { status: 'wrong-checksum', note: 'its answers differ from the expected ones' };
  }
  task.finish?.();
  const sameWork = size >= Math.min(representativeBatch, task.operations);
  const perOperation = sameWork ? timed.best : timed.milliseconds / timed.operations;
  const value = (perOperation * 1e6) / (task.itemsPerOperation ?? 1);
  return { status: 'measured', value, ...(task.note && { note: task.note }) };
}

/** Grows the batch until it takes `milliseconds`. Gives milliseconds per operation. */
function firstEstimate(batches: Batches, milliseconds: number): number {
  const { operations, period = 1 } = batches.task;
  for (let size = period; ; size = Math.min(size * 4, operations)) {
    const { fastest } = batches.time(size, 1);
    if (fastest * size >= milliseconds || size === operations) return fastest;
  }
}

function batchSize(task: Task, perOperation: number, budget: number): number {
  const { operations, period = 1 } = task;
  const affordable = budget / perOperation;
  const wanted = Math.max(
    affordable / batchesPerBudget,
    Math.min(representativeBatch, affordable / 2),
  );
  return Math.min(operations, Math.ceil(wanted / period) * period);
}

/** A batch too quick for the clock still took some time. */
const clockResolution = 1e-6;

/** Walks through a task's script, and checks every batch's answers. */
class Batches {
  readonly task: Task;
  allRight = true;
  #from = 0;
  #to = 0;

  constructor(task: Task) {
    this.task = task;
  }

  /** Times `count` batches of `size` operations, in milliseconds per operation. */
  time(size: number, count: number): { fastest: number; mean: number } {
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
