import { liveBytes } from '../sampling/memory.ts';
import type { Outcome, Task } from '../sampling/task.ts';
import type { Measure } from './results.ts';

/** Queries, and for each a whole number that stands for its right answer. */
export interface Quiz<Query> {
  queries: readonly Query[];
  expected: readonly number[];
}

/** Stands for "nothing found" among the answers. */
export const notFound = -1;

export function timed(name: string): Measure {
  return { name, unit: 'nanoseconds' };
}

export const bytesPerKey: Measure = { name: 'bytes per key', unit: 'bytes' };

/** Adds a number to a checksum that depends on the order. */
export function mix(checksum: number, answer: number): number {
  return (Math.imul(checksum, 31) + answer) | 0;
}

/**
 * Times one query. Each batch gets new copies of its queries, as a program would from its input:
 * a string that has been looked up before remembers its hash.
 */
export function queryTask<Query>(quiz: Quiz<Query>, answer: (query: Query) => number): Task {
  let batch: readonly Query[] = [];
  return {
    operations: quiz.queries.length,
    prepare(from, to) {
      batch = structuredClone(quiz.queries.slice(from, to));
    },
    run() {
      let checksum = 0;
      for (const query of batch) checksum = mix(checksum, answer(query));
      return checksum;
    },
    isRight: (checksum, from, to) => checksum === quiz.expected.slice(from, to).reduce(mix, 0),
  };
}

/** Times a whole job, such as a load, which must return `expected`. */
export function jobTask(job: () => number, expected: number): Task {
  return { operations: 1, run: job, isRight: (checksum) => checksum === expected };
}

/** Times a job that can be done only once, such as the first call after a load. */
export function timeOnce(job: () => number, expected: number): Outcome {
  const started = process.hrtime.bigint();
  const checksum = job();
  const value = Number(process.hrtime.bigint() - started);
  if (checksum === expected) return { status: 'measured', value: Math.max(1, value) };
  return { status: 'wrong-checksum', note: 'its answer differs from the expected one' };
}

/** Keeps what is being weighed from being collected. */
const onTheScales = new Set<unknown>();

/** With fewer keys than this on the scales, the engine's own comings and goings would show. */
const enoughKeys = 100_000;

/**
 * The bytes that `build` adds for each key, and at least 1, since a ratio needs them above zero.
 * It must be a scenario's first measure: what a timed task leaves behind is freed late.
 */
export function weigh(build: () => unknown, keyCount: number): Outcome {
  const copies = Math.ceil(enoughKeys / keyCount);
  const before = liveBytes();
  for (let i = 0; i < copies; i++) onTheScales.add(build());
  const value = Math.max(1, (liveBytes() - before) / (copies * keyCount));
  onTheScales.clear();
  return { status: 'measured', value };
}
