import type { CandidateSource } from '../../properties/candidate/candidate.ts';
import { type Shard, shareOf } from '../../support/shard.ts';
import { builtInDataset } from '../datasets/built-in.ts';
import { type Dataset, sampleDown } from '../datasets/dataset.ts';
import { type ExperimentOptions, memory, prepareExperiment } from '../experiment.ts';
import type { Cell, Comparison, Results, WorkloadLabel } from '../results/schema.ts';
import type { Access } from '../workloads/queries.ts';
import { keyTypeOf, type Workload } from '../workloads/workload.ts';
import { bestPlaces, evenRounds, leaders, worthSampling } from './contenders.ts';
import type { Effort } from './effort.ts';
import { rankOverall, type Standings } from './ranking.ts';
import { Series, type Turn } from './series.ts';

export interface Plan {
  sources: readonly CandidateSource[];
  /** What the checks found. A faulty candidate gets no samples beyond the even rounds. */
  checked: Results['candidates'];
  dataset: Dataset;
  /** One that needs numbers, where the keys are strings, runs on generated floats. */
  workloads: readonly Workload[];
  access: Access;
  seed: number;
  effort: Effort;
  /** When the budget ends, by `performance.now()`. */
  deadline: number;
  shard?: Shard | undefined;
  onTurn?(doing: string): void;
}

export type Measurements = Pick<Comparison, 'workloads' | 'cells' | 'sweep' | 'memory'>;

const mostFloats = 50_000;
/** The sweep of a survey covers one workload of each kind. */
const sweptInSurvey = ['get', 'floor', 'prefix', 'longest-prefix', 'insert'];
const sweepMilliseconds = 15;
const sweepTurnSeconds = 0.5;

/** Measures every cell once, then spends what is left of the budget where it tells most. */
export async function measure(plan: Plan): Promise<Measurements> {
  const run = new Measurement(plan);
  const share = shareOf(plan.workloads, plan.shard);
  const own = share.filter((workload) => !run.needsFloats(workload));
  const others = share.filter((workload) => run.needsFloats(workload));
  await run.start(plan.dataset, own, (plan.shard?.index ?? 1) === 1);
  if (others.length > 0) {
    await run.start(builtInDataset('floats', run.floatCount, plan.seed), others, false);
  }
  await run.sampleUpTo(2, secondsForSweep(plan));
  for (const size of plan.effort.sweepSizes) await run.sweepAt(size, sweptOf(plan, own));
  await run.sampleUpTo(Math.max(evenRounds, plan.effort.rounds));
  return run.finish();
}

/** A second round gives intervals, but leaves this much for the sweep: a share of what remains. */
function secondsForSweep({ effort, sources, deadline }: Plan): number {
  const turns = effort.sweepSizes.length * Math.min(effort.sweepCandidates, sources.length);
  return Math.min(turns * sweepTurnSeconds, (deadline - performance.now()) / 1000 / 2);
}

function sweptOf(plan: Plan, own: readonly Workload[]): Workload[] {
  const usual = plan.workloads.filter(({ name }) => sweptInSurvey.includes(name));
  const isSurvey = plan.workloads.length > sweptInSurvey.length && usual.length > 0;
  return own.filter((workload) => !isSurvey || usual.includes(workload));
}

class Measurement {
  readonly floatCount: number;
  readonly #plan: Plan;
  readonly #labels: WorkloadLabel[];
  readonly #series: Series[] = [];
  readonly #sweep: Cell[] = [];
  /** How long the sweep took at the last size. */
  #sweepSeconds = 0;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.floatCount = Math.min(mostFloats, plan.dataset.keys.length);
    const otherKeys = `${this.floatCount.toLocaleString('en-US')} generated floats`;
    this.#labels = plan.workloads.map((workload) => ({
      name: workload.name,
      description: workload.description,
      ...(this.needsFloats(workload) && { otherKeys }),
    }));
  }

  needsFloats(workload: Workload): boolean {
    return keyTypeOf(workload) === 'number' && this.#plan.dataset.keyType !== 'number';
  }

  /** The first round of a series, which gives every cell its status. */
  async start(dataset: Dataset, workloads: readonly Workload[], weigh: boolean): Promise<void> {
    const names = [...(weigh ? [memory] : []), ...workloads.map(({ name }) => name)];
    if (names.length === 0) return;
    const series = this.#open(dataset, workloads, this.#plan.effort.milliseconds);
    this.#series.push(series);
    await this.#round(
      series,
      this.#plan.sources.map((source) => ({ source, names })),
    );
  }

  /** Adds rounds while one is of use and there is time for it, less `spareSeconds`. */
  async sampleUpTo(rounds: number, spareSeconds = 0): Promise<void> {
    for (let added = true; added; ) {
      added = false;
      for (const series of this.#series.filter((open) => open.rounds < rounds)) {
        const wanted = worthSampling(this.#standings(series.cells), series.rounds);
        const turns = this.#affordable(
          series,
          series.turnsFor(this.#plan.sources, wanted),
          spareSeconds,
        );
        if (turns.length === 0) continue;
        await this.#round(series, turns, this.#plan.deadline);
        added = true;
      }
    }
  }

  async sweepAt(size: number, workloads: readonly Workload[]): Promise<void> {
    const { dataset, seed, sources, effort } = this.#plan;
    if (workloads.length === 0 || !this.#hasTime(Math.max(1, this.#sweepSeconds))) return;
    const leading = leaders(rankOverall(this.#standings(this.#cells())), effort.sweepCandidates);
    const names = workloads.map(({ name }) => name);
    const turns = sources
      .filter(({ name }) => sources.length <= effort.sweepCandidates || leading.has(name))
      .map((source) => ({ source, names }));
    const series = this.#open(sampleDown(dataset, size, seed), workloads, sweepMilliseconds);
    await this.#round(series, turns, this.#plan.deadline);
    series.close();
    this.#sweep.push(...series.cells);
    this.#sweepSeconds = series.secondsFor(turns);
  }

  finish(): Measurements {
    for (const series of this.#series) series.close();
    const { sources, workloads } = this.#plan;
    const place = (cell: { candidate: string; workload?: string }): number =>
      sources.findIndex(({ name }) => name === cell.candidate) * workloads.length +
      workloads.findIndex(({ name }) => name === cell.workload);
    const inOrder = <T extends { candidate: string }>(cells: T[]): T[] =>
      cells.toSorted((a, b) => place(a) - place(b));
    return {
      workloads: this.#labels,
      cells: inOrder(this.#cells()),
      sweep: inOrder(this.#sweep),
      memory: inOrder(this.#series.flatMap((series) => series.memory)),
    };
  }

  /** Where there is no time for all the turns, those of the best candidates come first. */
  #affordable(series: Series, turns: Turn[], spareSeconds: number): Turn[] {
    const places = bestPlaces(this.#standings(series.cells));
    const place = ({ source }: Turn): number => places.get(source.name) ?? places.size;
    const chosen = turns.toSorted((a, b) => place(a) - place(b));
    while (chosen.length > 0 && !this.#hasTime(series.secondsFor(chosen) + spareSeconds))
      chosen.pop();
    return chosen;
  }

  #open(dataset: Dataset, workloads: readonly Workload[], milliseconds: number): Series {
    const { seed, access, effort, onTurn } = this.#plan;
    onTurn?.('working out the expected answers');
    const options: ExperimentOptions = { seed, access, milliseconds, limits: effort.limits };
    return new Series(prepareExperiment(dataset, workloads, options), dataset.keys.length, seed);
  }

  #round(series: Series, turns: readonly Turn[], deadline?: number): Promise<void> {
    const where = `${series.size.toLocaleString('en-US')} keys, sample ${series.rounds + 1}`;
    return series.round(
      turns,
      (candidate) => this.#plan.onTurn?.(`${candidate}, ${where}`),
      deadline,
    );
  }

  #cells(): Cell[] {
    return this.#series.flatMap((series) => series.cells);
  }

  #standings(cells: Cell[]): Standings {
    const workloads = this.#labels.filter(({ name }) => cells.some((c) => c.workload === name));
    return { candidates: this.#plan.checked, comparison: { cells, sweep: this.#sweep, workloads } };
  }

  #hasTime(seconds: number): boolean {
    return performance.now() + seconds * 1000 <= this.#plan.deadline;
  }
}
