import type { Tasks } from '../engine/task.ts';
import type { Measure } from './results.ts';

/** One table of a study: every strategy is measured in every way, on the same keys. */
export interface Scenario {
  name: string;
  /** Says what the keys and the queries are. */
  title: string;
  strategies: readonly string[];
  /** Taken in this order, in one process for each strategy. */
  measures: readonly Measure[];
  /** Runs in the sample's own process, untimed. */
  setUp(strategy: string, seed: number): Tasks;
}

/** A question that people get conflicting advice on, and how to measure each piece of advice. */
export interface Study {
  question: string;
  /** How many keys: by default, with `--quick`, and the range that `--size` may take. */
  sizes: { full: number; quick: number; least: number; most: number };
  /** Past the first rounds, another is started only if it should end within this time. */
  seconds: number;
  /** What a reader must know to read the tables. */
  notes: readonly string[];
  /** Cheap: no keys are made until a scenario is set up. */
  scenarios(size: number): Scenario[];
}

/** `10,000` */
export function inDigits(count: number): string {
  return count.toLocaleString('en-US');
}
