import { Bench } from 'tinybench';
import type { Outcome, Task } from './task.ts';

const batchesPerBudget = 24;
const batchesPerRound = 4;
/** In a smaller batch, the fastest is merely the one that drew the easiest queries. */
const representativeBatch = 64;
/** A round that beats the best by this much shows that the compiler is still at work. */
const stillImproving = 0.95;
/** What compilation may add to a task's time, in milliseconds. */
const warmUpAllowance = 200;
/** A batch that takes more milliseconds than this is slow in itself. */
const longestPause = 50;

/**
 * Times a task and gives its fastest batch: other processes and unfinished compilation only ever
 * add time. It takes at least `milliseconds`, and goes on until half as much work has passed with
 * no improvement, so that warm-up lasts as long as it needs to.
 */
export function timeTask(task: Task, milliseconds: number): Outcome {
  const batches = new Batches(task);
  // The first call may build an index that every later call uses.
  batches.time(task.period ?? 1, 1);
  const started = performance.now();
  let estimate = firstEstimate(batches, milliseconds / batchesPerBudget);
  let fastest = Infinity;
  const total = { milliseconds: 0, operations: 0 };
  let settled = 0;
  let size: number;
  let elapsed: number;
  do {
    size = batchSize(task, estimate, milliseconds);
    const affordable = Math.round(milliseconds / batchesPerRound / (size * estimate));
    const count = Math.max(1, Math.min(batchesPerRound, affordable));
    const round = batches.time(size, count);
    settled = round.fastest < fastest * stillImproving ? 0 : settled + size * count * fastest;
    fastest = Math.min(fastest, round.fastest);
    estimate = fastest;
    total.milliseconds += round.mean * size * count;
    total.operations += size * count;
    elapsed = performance.now() - started;
  } while (
    batches.allRight &&
    elapsed < (settled < milliseconds / 2 ? 2 * milliseconds + warmUpAllowance : milliseconds)
  );
  if (!batches.allRight) {
    return { status: 'wrong-checksum', note: 'its answers differ from the expected ones' };
  }
  task.finish?.();
  const sameWork = size >= Math.min(representativeBatch, task.operations);
  const perOperation = sameWork ? fastest : total.milliseconds / total.operations;
  const value = (perOperation * 1e6) / (task.itemsPerOperation ?? 1);
  return { status: 'measured', value, ...(task.note && { note: task.note }) };
}

/** Grows the batch until it takes `milliseconds`. Gives milliseconds per operation. */
function firstEstimate(batches: Batches, milliseconds: number): number {
  const { operations, period = 1 } = batches.task;
  for (let size = period; ; size = Math.min(size * 4, operations)) {
    let { fastest } = batches.time(size, 1);
    // A batch that looks slow may only have met the compiler.
    for (let retry = 0; retry < 2 && fastest * size >= milliseconds; retry++) {
      if (fastest * size < longestPause) fastest = Math.min(fastest, batches.time(size, 1).fastest);
    }
    if (fastest * size >= milliseconds || size === operations) return fastest;
  }
}

function batchSize(task: Task, perOperation: number, budget: number): number {
  const { operations, period = 1 } = task;
  const affordable = budget / perOperation;
  const wanted = Math.max(
    affordable / batchesPerBudget,
    Math.min(representativeBatch, affordable / batchesPerRound),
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
