import type { CellStatus, Latency } from '../results/schema.ts';

/** A script of operations to time, in batches that walk through it and then start again. */
export interface TimedTask {
  /** How many operations the script has: a multiple of `period`. */
  operations: number;
  /** Every batch is a multiple of this, so that each holds the same mix. The default is 1. */
  period?: number;
  /** Where one operation handles many keys, how many. The time is then given per key. */
  itemsPerOperation?: number;
  /** For work that cannot be sliced: the whole script is timed this many times, with no warm-up. */
  shots?: number;
  /** A shot lasts many of the kernel's time slices, and little of that is waiting for the compiler. */
  isLong?: boolean;
  /** Its operations can be run one by one, and their checksums add up. That gives its latency. */
  singleCalls?: boolean;
  note?: string;
  /** Untimed, before each batch. `from` is 0 when the script starts again. */
  prepare?(from: number, to: number): void;
  /** Timed. Runs the operations from `from` up to `to`, and returns a checksum of the answers. */
  run(from: number, to: number): number;
  /** Untimed, after each batch. */
  isRight(checksum: number, from: number, to: number): boolean;
  /** Untimed, after the last batch: leaves things as the next task expects them. */
  finish?(): void;
}

/** What became of one task in one process. `value` is nanoseconds per operation, or bytes per key. */
export type Sample =
  | { status: 'measured'; value: number; latency?: Latency; note?: string }
  | { status: Exclude<CellStatus, 'measured'>; note: string };

/** What one process measures: a task for each name, or the sample where it needs no timing. */
export type Tasks = (name: string) => TimedTask | Sample;

/** A module to measure exports one of these as `setUp`. It runs once in each process, untimed. */
export type SetUp<Input> = (input: Input) => Tasks | Promise<Tasks>;

export function notOffered(note: string): Sample {
  return { status: 'not-offered', note };
}
