import {
  type Estimate,
  type Logs,
  levelOf,
  ratioInRounds,
  unpairedRatio,
  withoutDrift,
} from '../statistics/estimator.ts';
import { mean } from '../statistics/interval.ts';
import type { Cell, Comparison, Results } from './schema.ts';

/** What a ranking is drawn from. */
export type Rankable = Pick<Results, 'candidates'> & {
  comparison: Pick<Comparison, 'cells' | 'sweep' | 'workloads' | 'entrants'>;
};

export type RankedCell = Pick<Cell, 'candidate' | 'workload' | 'samples' | 'rounds'>;

export interface Rank {
  candidate: string;
  nanoseconds: number;
  /** Against the winner. Where there is no interval, `low` is 0 and `high` is infinite. */
  ratio: Estimate;
  /** `unclear` is real doubt. A `faulty` candidate keeps its figures, but never wins or ties. */
  verdict: 'fastest' | 'equal' | 'unclear' | 'slower' | 'faulty';
}

export interface Ranks {
  /** The fastest candidate with no fault. */
  winner: Rank | undefined;
  /** Every candidate that was measured, fastest first. */
  ranks: Rank[];
}

/** Two maps are equal where the estimate is within this, and the interval within its square. */
export const equalWithin = 1.05;
/** With no interval, only a gap this wide counts as a difference. */
const gapBeyondNoise = 2;

export function hasInterval({ high }: Estimate): boolean {
  return Number.isFinite(high);
}

/** How a map stands to one that measured faster. */
function verdictOn(ratio: Estimate): 'equal' | 'unclear' | 'slower' {
  const { estimate, low, high } = ratio;
  if (!hasInterval(ratio)) return estimate < gapBeyondNoise ? 'unclear' : 'slower';
  if (estimate <= equalWithin && high <= equalWithin ** 2) return 'equal';
  return low > 1 ? 'slower' : 'unclear';
}

/** Whether a cell shows the candidate to be broken, and not merely slow or limited. */
export function showsFault(cell: Pick<Cell, 'status'>): boolean {
  return cell.status === 'wrong-checksum' || cell.status === 'crashed';
}

/** The candidates that failed a check, or gave a wrong answer or crashed while being timed. */
export function faultyCandidates({ candidates, comparison }: Rankable): Set<string> {
  return new Set([
    ...candidates.filter(({ status }) => status === 'failed').map(({ name }) => name),
    ...[...comparison.cells, ...comparison.sweep].filter(showsFault).map((cell) => cell.candidate),
  ]);
}

/**
 * Ranks the candidates that were measured in every one of `workloads`, by the geometric mean of
 * their times. `cells` are all of one size.
 */
export function rank(
  cells: readonly RankedCell[],
  workloads: readonly string[],
  faulty: ReadonlySet<string>,
): Ranks {
  const paired = isPaired(cells);
  const byWorkload = workloads.map((workload) => {
    const measured = cells.filter((cell) => cell.workload === workload && cell.samples.length > 0);
    const logs = measured.map(
      ({ samples, rounds }): Logs =>
        new Map(samples.map((x, i) => [rounds?.[i] ?? i, Math.log(x)])),
    );
    return new Map(
      (paired ? withoutDrift(logs) : logs).map((it, i) => [measured[i].candidate, it]),
    );
  });
  const scores = [...(byWorkload[0]?.keys() ?? [])]
    .flatMap((candidate) => {
      const own = byWorkload.flatMap((column) => column.get(candidate) ?? []);
      return own.length < workloads.length ? [] : { candidate, logs: combined(own) };
    })
    .sort((a, b) => levelOf(a.logs) - levelOf(b.logs));
  const best = scores.find(({ candidate }) => !faulty.has(candidate)) ?? scores[0];
  const ranks = scores.map((score): Rank => {
    const { candidate, logs } = score;
    const others = scores.filter((it) => it !== best && it !== score).map((it) => it.logs);
    const ratio =
      score === best
        ? { estimate: 1, low: 1, high: 1 }
        : (paired ? ratioInRounds : unpairedRatio)(logs, best.logs, others);
    const sound = score === best ? 'fastest' : verdictOn(ratio);
    const verdict = faulty.has(candidate) ? 'faulty' : sound;
    return { candidate, nanoseconds: Math.exp(levelOf(logs)), ratio, verdict };
  });
  return { winner: ranks.find(({ verdict }) => verdict === 'fastest'), ranks };
}

function isPaired(cells: readonly RankedCell[]): boolean {
  return cells.some((cell) => cell.rounds !== undefined);
}

/**
 * One value for each process that measured most of the workloads: their mean, moved by how far
 * that process strayed. A close call in one workload adds no certainty about the whole.
 */
function combined(workloads: readonly Logs[]): Logs {
  const strays: Logs = new Map();
  for (const round of new Set(workloads.flatMap((logs) => [...logs.keys()]))) {
    const present = workloads.filter((logs) => logs.has(round));
    if (present.length <= workloads.length / 2) continue;
    strays.set(round, mean(present.map((logs) => (logs.get(round) ?? 0) - levelOf(logs))));
  }
  if (strays.size === 0) strays.set(-1, 0);
  const shift = mean(workloads.map(levelOf)) - levelOf(strays);
  return new Map([...strays].map(([round, stray]) => [round, stray + shift]));
}

/** The ranking in one workload, at the dataset's size. */
export function rankWorkload(results: Rankable, workload: string): Ranks {
  return rank(results.comparison.cells, [workload], faultyCandidates(results));
}

/**
 * The workloads that the overall ranking rests on: those on the run's own keys that all of the
 * user's own maps offer, or where no sound candidate was measured in them all, the most that one was.
 */
export function basisOf(results: Rankable): string[] {
  const { cells, workloads, entrants } = results.comparison;
  const faulty = faultyCandidates(results);
  const names = workloads.filter(({ otherKeys }) => !otherKeys).map(({ name }) => name);
  const where = (candidate: string, among: string[], test: (cell: Cell) => boolean): string[] =>
    among.filter((name) =>
      cells.some((cell) => cell.candidate === candidate && cell.workload === name && test(cell)),
    );
  const sound = entrants.filter(({ name }) => !faulty.has(name));
  // Results that name no method were ranked without this rule, and keep their figures.
  const usersOwn = isPaired(cells) ? sound.filter(({ origin }) => origin === 'file') : [];
  const shared = usersOwn.reduce((left, { name }) => {
    const offered = where(name, left, (cell) => cell.status !== 'not-offered');
    return offered.length > 0 ? offered : left;
  }, names);
  return sound
    .map(({ name }) => where(name, shared, (cell) => cell.samples.length > 0))
    .reduce((most, own) => (own.length > most.length ? own : most), []);
}

/** The ranking over every workload of the basis. */
export function rankOverall(results: Rankable): Ranks {
  return rank(results.comparison.cells, basisOf(results), faultyCandidates(results));
}
