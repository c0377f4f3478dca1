import type { CellStatus } from '../results/schema.ts';

/** A script of operations to time, in batches that walk through it and then start again. */
export interface Task {
  /** How many operations the script has: a multiple of `period`. */
  operations: number;
  /** Every batch is a multiple of this, so that each holds the same mix. The default is 1. */
  period?: number;
  /** Where one operation handles many keys, how many. The time is then given per key. */
  itemsPerOperation?: number;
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

/** `value` is nanoseconds per operation, unless the subject gave the outcome itself. */
export type Outcome =
  | { status: 'measured'; value: number; note?: string }
  | { status: Exclude<CellStatus, 'measured'>; note: string };

/** What one process measures: a task for each name, or the outcome where it needs no timing. */
export type Subject = (name: string) => Task | Outcome;

/** A module to sample exports one of these as `setUp`. It runs once in each process, untimed. */
export type SetUp<Input> = (input: Input) => Subject | Promise<Subject>;
