import { Batches } from './batches.ts';
import { Rounds } from './rounds.ts';
import type { Outcome, Task } from './task.ts';

const batchesPerBudget = 24;
const batchesPerRound = 4;
/** In a smaller batch, the fastest is merely the one that drew the easiest queries. */
const representativeBatch = 64;
/** What compilation may add to a task, in milliseconds of processor time. */
const warmUpAllowance = 300;
/** A batch that takes more milliseconds than this is slow in itself, not paused by the compiler. */
const longestPause = 50;

/**
 * Times a task and gives its fastest batch: other processes and unfinished compilation only ever
 * add time. It takes at least `milliseconds`, and goes on until the time has settled, so that
 * warm-up lasts as long as it needs to.
 */
export function timeTask(task: Task, milliseconds: number): Outcome {
  const batches = new Batches(task);
  // The first call may build an index that every later call uses.
  batches.time(task.period ?? 1, 1);
  const earliestEnd = performance.now() + milliseconds;
  const latestEnd = processorTime() + 2 * milliseconds + warmUpAllowance;
  const rounds = new Rounds(task.itemsPerOperation ?? 1);
  let estimate = firstEstimate(batches, milliseconds / batchesPerBudget);
  let size: number;
  do {
    size = batchSize(task, estimate, milliseconds);
    const affordable = Math.round(milliseconds / batchesPerRound / (size * estimate));
    const count = Math.max(1, Math.min(batchesPerRound, affordable));
    rounds.add(batches.time(size, count), size * count);
    estimate = rounds.fastest;
  } while (
    batches.allRight &&
    (performance.now() < earliestEnd ||
      (!rounds.haveSettled(milliseconds / 2) && processorTime() < latestEnd))
  );
  if (!batches.allRight) {
    return { status: 'wrong-checksum', note: 'its answers differ from the expected ones' };
  }
  task.finish?.();
  const sameWork = size >= Math.min(representativeBatch, task.operations);
  const value = ((sameWork ? rounds.fastest : rounds.mean) * 1e6) / (task.itemsPerOperation ?? 1);
  return { status: 'measured', value, ...(task.note && { note: task.note }) };
}

/** In milliseconds. Unlike the wall clock, it does not cut warm-up short on a busy machine. */
export function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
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
