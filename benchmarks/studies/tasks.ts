import { freshCopies, pack } from '../engine/fresh-copies.ts';
import { measureMemory } from '../engine/memory.ts';
import type { Sample, TimedTask } from '../engine/task.ts';
import type { Measure } from './results.ts';

/** Queries, and for each a whole number that stands for its right answer. */
export interface Probes<Query> {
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

/** Times one query, on new copies of the probes. */
export function queryTask<Query>(
  probes: Probes<Query>,
  answer: (query: Query) => number,
): TimedTask {
  const packed = pack(probes.queries);
  let batch: readonly Query[] = [];
  return {
    operations: probes.queries.length,
    prepare(from, to) {
      batch = freshCopies(packed, from, to);
    },
    run() {
      let checksum = 0;
      for (const query of batch) checksum = mix(checksum, answer(query));
      return checksum;
    },
    isRight: (checksum, from, to) => checksum === probes.expected.slice(from, to).reduce(mix, 0),
  };
}

/** Times a whole job, such as a load, which must return `expected`. */
export function jobTask(job: () => number, expected: number): TimedTask {
  return { operations: 1, run: job, isRight: (checksum) => checksum === expected };
}

/** Times a job that can be done only once, such as the first call after a load. */
export function timeOnce(job: () => number, expected: number): TimedTask {
  return { ...jobTask(job, expected), shots: 1 };
}

/** It must be a scenario's first measure: what a timed task leaves behind is freed late. */
export function memoryOf(build: () => unknown, keyCount: number): Sample {
  return { status: 'measured', value: measureMemory(build, keyCount).bytesPerKey };
}
