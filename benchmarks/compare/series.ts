import type { CandidateSource } from '../../properties/candidate/candidate.ts';
import { type Experiment, memory } from '../experiment.ts';
import type { Cell, MemoryCell } from '../results/schema.ts';
import type { Outcome } from '../sampling/task.ts';
import { turnOrder } from '../sampling/turns.ts';
import { showsFault } from './ranking.ts';

/** What one process is asked to measure. */
export interface Turn {
  source: CandidateSource;
  names: string[];
}

/** The samples of one experiment, gathered round by round. */
export class Series {
  /** One for each candidate and workload that has had a turn. */
  readonly cells: Cell[] = [];
  readonly memory: MemoryCell[] = [];
  readonly size: number;
  rounds = 0;
  readonly #experiment: Experiment;
  readonly #seed: number;
  readonly #lastSeconds = new Map<string, number>();
  /** Cells that met a limit after being measured. They keep their samples, and get no more. */
  readonly #closed = new Set<Cell>();

  constructor(experiment: Experiment, size: number, seed: number) {
    this.#experiment = experiment;
    this.size = size;
    this.#seed = seed;
  }

  /**
   * Gives each turn a fresh process, one after another in a seeded order. A turn that would end
   * after `deadline`, by `performance.now()`, is left out.
   */
  async round(
    turns: readonly Turn[],
    onTurn: (candidate: string) => void,
    deadline = Infinity,
  ): Promise<void> {
    for (const { source, names } of turnOrder(turns, this.#seed, this.rounds++)) {
      const started = performance.now();
      if (started + this.secondsFor([{ source, names }]) * 1000 > deadline) continue;
      onTurn(source.name);
      const outcomes = await this.#experiment.sample(source, names);
      this.#lastSeconds.set(source.name, (performance.now() - started) / 1000);
      for (const [name, outcome] of outcomes) this.#record(source.name, name, outcome);
    }
  }

  /** The turns that would add a sample to each measured cell that is `wanted`. */
  turnsFor(sources: readonly CandidateSource[], wanted: (cell: Cell) => boolean): Turn[] {
    const open = this.cells.filter(
      (cell) => cell.status === 'measured' && !this.#closed.has(cell) && wanted(cell),
    );
    return sources
      .map((source) => ({
        source,
        names: open.filter((cell) => cell.candidate === source.name).map((cell) => cell.workload),
      }))
      .filter(({ names }) => names.length > 0);
  }

  /** How long these candidates' last turns took. */
  secondsFor(turns: readonly Turn[]): number {
    return turns.reduce((sum, { source }) => sum + (this.#lastSeconds.get(source.name) ?? 0), 0);
  }

  close(): void {
    this.#experiment.close();
  }

  #record(candidate: string, workload: string, outcome: Outcome): void {
    const { status, note } = outcome;
    const label = { candidate, size: this.size, status, ...(note && { note }) };
    const values = outcome.status === 'measured' ? [Number(outcome.value.toPrecision(5))] : [];
    if (workload === memory) {
      this.memory.push({ ...label, ...(values.length > 0 && { bytesPerKey: values[0] }) });
      return;
    }
    const cell = this.cells.find((c) => c.candidate === candidate && c.workload === workload);
    if (cell === undefined) this.cells.push({ ...label, workload, samples: values });
    else if (showsFault(outcome)) Object.assign(cell, label, { samples: [] });
    else if (values.length === 0) this.#closed.add(cell);
    else cell.samples.push(...values);
  }
}
