import { Random } from '../../support/random.ts';
import { showsFault } from '../results/ranking.ts';
import type { Cell, Latency } from '../results/schema.ts';
import { pooledLatency } from './latency.ts';
import { memoryForRounds } from './memory.ts';
import { sparePlacement } from './placement.ts';
import { type RoundJob, type RoundPlan, runRound, type Taken } from './round.ts';
import type { Timing } from './timer.ts';

/** What stays the same from one round to the next. */
export interface SeriesPlan extends Omit<RoundPlan, 'jobs' | 'random'> {
  seed: number;
  /** How many keys the maps hold. */
  size: number;
  /** The input to `setUp`, for a process that is to take these tasks. */
  inputFor(candidate: string, tasks: readonly string[]): unknown;
  /** Told what a candidate threw, which no cell holds since it may quote a key. */
  onThrow?(candidate: string, task: string, message: string): void;
}

/** Single calls are timed in a cell's first processes only. */
const processesForLatency = 3;

/** A generous guess at what a process holds. */
const processBytes = { fixed: 100e6, perKey: 600 };

/** The slices for maps of `size` keys, where each task gets `total` milliseconds in each process. */
export function timingFor(size: number, total: number): Timing {
  // With less of either, a map of many small objects is read from a cold cache, and seems far slower.
  const slice = Math.min(total / 4, size <= 20_000 ? 2 : 3);
  return { total, slice, leadIn: Math.min(1, slice / 2), latency: total / 6 };
}

/** Where a round runs, and how much memory it may hold there. */
export type Core = Pick<RoundPlan, 'placement' | 'mostBytes'>;

/** The run's own core, and a second where one is free and the memory is ample for two rounds. */
export async function coresFor(candidates: number, size: number): Promise<Core[]> {
  const mostBytes = memoryForRounds() / 2;
  const bytes = candidates * (processBytes.fixed + processBytes.perKey * size);
  const spare = bytes <= mostBytes ? await sparePlacement() : undefined;
  return spare ? [{ mostBytes }, { mostBytes, placement: spare }] : [{}];
}

type RoundOptions = Partial<Timing> &
  Core & {
    /** Tries the cells that have failed once more. */
    again?: boolean;
  };

interface History {
  latencies: Latency[];
  /** Where this only met a limit, the cell keeps the samples that it has. */
  last: Taken;
}

/** Gathers cells round by round. A cell is one candidate on one task. */
export class Series {
  readonly plan: SeriesPlan;
  readonly cells: Cell[] = [];
  rounds = 0;
  readonly #histories = new Map<Cell, History>();

  constructor(plan: SeriesPlan) {
    this.plan = plan;
  }

  /** Takes a sample of each `wanted` cell. One that has failed gets no more. */
  async round(
    candidates: readonly string[],
    wanted: (candidate: string, task: string) => boolean = () => true,
    { again, placement, mostBytes = this.plan.mostBytes, ...timing }: RoundOptions = {},
  ): Promise<Taken[]> {
    const jobs = this.#jobs(candidates, wanted, again);
    if (jobs.length === 0) return [];
    const round = this.rounds++;
    const isEarly = ({ candidate, tasks }: RoundJob): boolean =>
      tasks.some(
        (task) => (this.cellOf(candidate, task)?.samples.length ?? 0) < processesForLatency,
      );
    const latency = jobs.some(isEarly) ? {} : { latency: 0 };
    const taken = await runRound({
      ...this.plan,
      jobs,
      placement,
      mostBytes,
      timing: { ...this.plan.timing, ...latency, ...timing },
      random: new Random(this.plan.seed, `round ${round}`),
    });
    for (const sample of taken) this.#record(sample, round);
    return taken;
  }

  /** The same on each core at once. */
  async roundOnEachCore(
    ...[candidates, wanted, options]: Parameters<Series['round']>
  ): Promise<Taken[][]> {
    const cores = await coresFor(candidates.length, this.plan.size);
    return Promise.all(
      cores.map((core) => this.round(candidates, wanted, { ...options, ...core })),
    );
  }

  /** One sample of each cell, in less time: the cores share the candidates out, and each has the first. */
  async roundOverCores([common, ...rest]: readonly string[]): Promise<void> {
    const cores = await coresFor(rest.length + 1, this.plan.size);
    // Where that would save next to nothing, each core takes them all.
    const isShared = rest.length > cores.length;
    await Promise.all(
      cores.map((core, i) => {
        const share = rest.filter((_, j) => !isShared || j % cores.length === i);
        return this.round([common, ...share], undefined, core);
      }),
    );
  }

  /** How long such a round should take, going by the last one of each cell. */
  secondsFor(
    candidates: readonly string[],
    wanted: (candidate: string, task: string) => boolean,
  ): number {
    const lasts = this.#jobs(candidates, wanted).map(({ candidate, tasks }) =>
      tasks.flatMap((task) => this.#historyOf(candidate, task)?.last ?? []),
    );
    const setUps = lasts.map(([first]) => first?.setUpSeconds ?? 0);
    // Two processes are set up at a time.
    const setUp = (setUps.reduce((a, b) => a + b, 0) + Math.max(0, ...setUps)) / 2;
    return lasts.flat().reduce((sum, { seconds }) => sum + seconds, setUp);
  }

  cellOf(candidate: string, task: string): Cell | undefined {
    return this.cells.find((cell) => cell.candidate === candidate && cell.workload === task);
  }

  #historyOf(candidate: string, task: string): History | undefined {
    const cell = this.cellOf(candidate, task);
    return cell && this.#histories.get(cell);
  }

  #hasFailed(candidate: string, task: string): boolean {
    const last = this.#historyOf(candidate, task)?.last;
    return last !== undefined && last.status !== 'measured';
  }

  #jobs(
    candidates: readonly string[],
    wanted: (candidate: string, task: string) => boolean,
    again = false,
  ): RoundJob[] {
    return candidates.flatMap((candidate) => {
      const tasks = this.plan.tasks.filter(
        (task) => (again || !this.#hasFailed(candidate, task)) && wanted(candidate, task),
      );
      return tasks.length > 0
        ? { candidate, tasks, input: this.plan.inputFor(candidate, tasks) }
        : [];
    });
  }

  #record(sample: Taken, round: number): void {
    const { candidate, task: workload, status, note, message } = sample;
    const label = { candidate, workload, size: this.plan.size, status, ...(note && { note }) };
    const cell = this.cellOf(candidate, workload) ?? { ...label, samples: [], rounds: [] };
    const history = this.#histories.get(cell) ?? { latencies: [], last: sample };
    if (!this.#histories.has(cell)) this.cells.push(cell);
    // The round on the other core may have shown a fault meanwhile.
    else if (showsFault(cell)) return;
    history.last = sample;
    this.#histories.set(cell, history);
    if (message !== undefined) this.plan.onThrow?.(candidate, workload, message);
    if (showsFault(sample))
      Object.assign(cell, label, { samples: [], rounds: [], latency: undefined });
    if (sample.status !== 'measured') return;
    if (cell.status !== 'measured') Object.assign(cell, { status, note });
    cell.samples.push(Number(sample.value.toPrecision(5)));
    cell.rounds?.push(round);
    if (sample.latency) history.latencies.push(sample.latency);
    cell.latency = pooledLatency(history.latencies);
  }
}
