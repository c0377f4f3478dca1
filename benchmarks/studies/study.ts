import type { Tasks } from '../engine/task.ts';
import type { StudyTable } from './results.ts';

/**
 * One table of a study: every strategy is measured in every way, on the same keys. The measures are
 * taken in their order, in one process for each strategy.
 */
export interface Scenario extends Omit<StudyTable, 'cells'> {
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
  notes: string[];
  /** Cheap: no keys are made until a scenario is set up. */
  scenarios(size: number): Scenario[];
}
