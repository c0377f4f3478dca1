import type { CandidateSource } from '../../properties/candidate/candidate.ts';
import { formatCount } from '../../support/numbers.ts';
import { type Shard, shareOf } from '../../support/shard.ts';
import { builtInDataset } from '../datasets/built-in.ts';
import { type Dataset, sampleDown } from '../datasets/dataset.ts';
import { coresFor, type Series, type SeriesPlan } from '../engine/series.ts';
import { hasInterval, type Rankable, rankOverall, rankWorkload } from '../results/ranking.ts';
import type { Cell, Comparison, MemoryCell, Results } from '../results/schema.ts';
import { prepareExperiment } from '../workloads/experiment.ts';
import { isMemory, memory, memoryAfterChurn } from '../workloads/memory-names.ts';
import type { Access } from '../workloads/queries.ts';
import type { Workload } from '../workloads/workload.ts';
import type { ComparisonBudget } from './budget.ts';
import * as priorities from './priorities.ts';

export interface ComparisonPlan extends Pick<SeriesPlan, 'seed' | 'onThrow'> {
  sources: readonly CandidateSource[];
  entrants: Comparison['entrants'];
  /** What the checks found. */
  checked: Results['candidates'];
  dataset: Dataset;
  /** One that needs numbers, where the keys are strings, runs on generated floats. */
  workloads: readonly Workload[];
  access: Access;
  budget: ComparisonBudget;
  /** When the budget ends, by `performance.now()`. */
  deadline: number;
  /** Whether `memory-after-churn` takes all the keys, and not a sample. */
  churnsAll?: boolean;
  shard?: Shard | undefined;
  onStep?(doing: string): void;
}

export type Measured = Pick<
  Comparison,
  'workloads' | 'cells' | 'sweep' | 'memory' | 'memoryAfterChurn'
>;

const mostFloats = 50_000;
/** Seven passes of writes over more keys than this would take the slower maps too long. */
const mostChurned = 5000;
/** The sweep of a survey covers one workload of each kind. */
const sweptInSurvey = ['get', 'floor', 'prefix', 'longest-prefix', 'insert'];
const sweepMilliseconds = 12;
const sweepProcessSeconds = 0.8;
/** A round that only narrows intervals leaves time for this many more of the close calls alone. */
const roundsForCloseCalls = 6;
const [ownCore, spareCore] = [0, 1];

/** Measures every cell once, then spends what is left of the budget where it tells most. */
export async function measureComparison(plan: ComparisonPlan): Promise<Measured> {
  const { dataset, budget, seed, shard } = plan;
  const run = new ComparisonRun(plan);
  const share = shareOf(plan.workloads, shard);
  const names = (floats: boolean): string[] =>
    share.filter((it) => run.needsFloats(it) === floats).map(({ name }) => name);
  const hasMemory = (shard?.index ?? 1) === 1;
  await run.start(dataset, [...(hasMemory ? [memory] : []), ...names(false)]);
  if (names(true).length > 0)
    await run.start(builtInDataset('floats', run.floats, seed), names(true));
  const churned = sampleDown(dataset, plan.churnsAll ? Infinity : mostChurned, seed);
  if (hasMemory) await run.start(churned, [memoryAfterChurn]);

  const usual = sweptInSurvey.filter((name) => plan.workloads.some((it) => it.name === name));
  const isSurvey = plan.workloads.length > sweptInSurvey.length && usual.length > 0;
  const sweep = names(false).filter((name) => !isSurvey || usual.includes(name));
  const onOwnCore = async (): Promise<void> => {
    // A second round gives intervals. It leaves the sweep its time, or a share of what remains.
    const swept = budget.sweepSizes.length * Math.min(budget.sweepCandidates, plan.sources.length);
    const spare = Math.min(swept * sweepProcessSeconds, run.secondsLeft / 4);
    await run.sample(priorities.isNear, ownCore, spare);
    for (const size of sweep.length > 0 ? budget.sweepSizes : []) await run.sweep(size, sweep);
    await refine(run, ownCore, budget);
  };
  await Promise.all([onOwnCore(), refine(run, spareCore, budget)]);
  return run.finish();
}

/** Takes rounds on one core, until all is precise or the time is up. The close calls come first. */
async function refine(run: ComparisonRun, core: number, budget: ComparisonBudget): Promise<void> {
  const { isUnclear, areImprecise } = priorities;
  for (let round = 2; round < budget.mostRounds; round++) {
    // The less time there is, the wider an interval must be to get any.
    const seconds = run.secondsLeft - run.secondsFor(isUnclear) * roundsForCloseCalls;
    const affordable = areImprecise.find((it) => run.secondsFor(it) < seconds);
    if (affordable && (await run.sample(affordable, core))) continue;
    if (await run.sample(isUnclear, core, -budget.overtime)) continue;
    if (!(await run.sample(areImprecise[0], core))) break;
  }
}

class ComparisonRun {
  readonly floats: number;
  readonly #plan: ComparisonPlan;
  readonly #labels: Comparison['workloads'];
  readonly #series: Series[] = [];
  readonly #sweep: Cell[] = [];
  /** How long the sweep took at the last size. */
  #sweepSeconds = 1;

  constructor(plan: ComparisonPlan) {
    this.#plan = plan;
    this.floats = Math.min(mostFloats, plan.dataset.keys.length);
    this.#labels = plan.workloads.map((workload) => ({
      name: workload.name,
      description: workload.description,
      ...(this.needsFloats(workload) && {
        otherKeys: `${formatCount(this.floats)} generated floats`,
      }),
    }));
  }

  get secondsLeft(): number {
    return (this.#plan.deadline - performance.now()) / 1000;
  }

  needsFloats(workload: Workload): boolean {
    return workload.keyType === 'number' && this.#plan.dataset.keyType !== 'number';
  }

  /** The first round of a series, which gives every cell its status. */
  async start(dataset: Dataset, workloads: readonly string[]): Promise<void> {
    const series = this.#open(dataset, workloads, this.#plan.budget.milliseconds);
    this.#series.push(series);
    await series.roundOverCores(this.#plan.sources.map(({ name }) => name));
  }

  /**
   * One more round for the cells with this priority, leaving `spareSeconds`, which may be below 0.
   * Where there is no time for them all, the best candidates come first. Says whether it measured anything.
   */
  async sample(priority: priorities.Priority, core: number, spareSeconds = 0): Promise<boolean> {
    const { sources, dataset } = this.#plan;
    const where = (await coresFor(sources.length, dataset.keys.length))[core];
    if (where === undefined) return false;
    const { candidates, wanted } = priorities.cellsWorthSampling(this.#results(), priority);
    while (
      candidates.length > 0 &&
      this.#cost(candidates, wanted) + spareSeconds > this.secondsLeft
    ) {
      candidates.pop();
    }
    // One process alone is compared with nothing, unless it is all there is.
    if (candidates.length < Math.min(2, sources.length)) return false;
    let taken = 0;
    for (const series of this.#series)
      taken += (await series.round(candidates, wanted, where)).length;
    return taken > 0;
  }

  secondsFor(priority: priorities.Priority): number {
    const { candidates, wanted } = priorities.cellsWorthSampling(this.#results(), priority);
    return this.#cost(candidates, wanted);
  }

  async sweep(size: number, workloads: readonly string[]): Promise<void> {
    const { dataset, seed, sources, budget } = this.#plan;
    const before = this.secondsLeft;
    if (before < this.#sweepSeconds) return;
    const leaders = rankOverall(this.#results()).ranks.filter(
      ({ verdict }) => verdict !== 'faulty',
    );
    const candidates =
      sources.length <= budget.sweepCandidates
        ? sources.map(({ name }) => name)
        : leaders.slice(0, budget.sweepCandidates).map(({ candidate }) => candidate);
    const series = this.#open(sampleDown(dataset, size, seed), workloads, sweepMilliseconds);
    await series.round(candidates, () => true, { latency: 0 });
    this.#sweep.push(...series.cells);
    this.#sweepSeconds = before - this.secondsLeft;
  }

  finish(): Measured {
    const { sources, workloads } = this.#plan;
    const results = this.#results();
    for (const { name } of workloads) {
      for (const { candidate, ratio } of rankWorkload(results, name).ranks) {
        const cell = results.comparison.cells.find(
          (it) => it.candidate === candidate && it.workload === name,
        );
        if (cell && hasInterval(ratio)) cell.ratio = ratio;
      }
    }
    const place = (cell: Cell): number =>
      sources.findIndex(({ name }) => name === cell.candidate) * workloads.length +
      Math.max(
        0,
        workloads.findIndex(({ name }) => name === cell.workload),
      );
    const inOrder = (cells: readonly Cell[]): Cell[] =>
      cells.toSorted((a, b) => place(a) - place(b));
    const bytes = (name: string): MemoryCell[] =>
      inOrder(
        this.#series.flatMap(({ cells }) => cells.filter((cell) => cell.workload === name)),
      ).map(({ candidate, size, status, note, samples }) => ({
        candidate,
        size,
        status,
        note,
        bytesPerKey: samples[0],
      }));
    return {
      workloads: this.#labels,
      cells: inOrder(results.comparison.cells),
      sweep: inOrder(this.#sweep),
      memory: bytes(memory),
      memoryAfterChurn: bytes(memoryAfterChurn),
    };
  }

  #cost(
    candidates: readonly string[],
    wanted: (candidate: string, workload: string) => boolean,
  ): number {
    return this.#series.reduce((sum, series) => sum + series.secondsFor(candidates, wanted), 0);
  }

  #open(dataset: Dataset, workloads: readonly string[], milliseconds: number): Series {
    const { seed, access, budget, sources, onStep, onThrow } = this.#plan;
    onStep?.('working out the expected answers');
    const series: Series = prepareExperiment(dataset, workloads, {
      ...{
        seed,
        access,
        milliseconds,
        onThrow,
        limits: budget.limits,
        hopeless: priorities.hopeless,
      },
      onTask: (task) =>
        onStep?.(`${task}, ${formatCount(dataset.keys.length)} keys, round ${series.rounds}`),
    })(Object.fromEntries(sources.map((source) => [source.name, source])));
    return series;
  }

  #results(): Rankable {
    const cells = this.#series.flatMap(({ cells }) => cells).filter((it) => !isMemory(it.workload));
    const workloads = this.#labels.filter(({ name }) => cells.some((it) => it.workload === name));
    const { checked, entrants } = this.#plan;
    return { candidates: checked, comparison: { cells, sweep: this.#sweep, workloads, entrants } };
  }
}
