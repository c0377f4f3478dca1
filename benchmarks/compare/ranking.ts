import type { Cell, Comparison, Results } from '../results/schema.ts';
import { geometricMean } from '../statistics/interval.ts';
import { isClear, type Ratio, ratioOf } from '../statistics/ratio.ts';

/** What a ranking is drawn from. */
export type Standings = Pick<Results, 'candidates'> & {
  comparison: Pick<Comparison, 'cells' | 'sweep' | 'workloads'>;
};

export interface Placing {
  candidate: string;
  /** The geometric mean of the samples. */
  nanoseconds: number;
  /** Against the winner. A faulty candidate may be below 1. */
  ratio: Ratio;
  /** No clear difference from the winner. True of the winner itself. */
  tied: boolean;
  /** It keeps its numbers, but never wins or ties. */
  faulty: boolean;
}

export interface Ranking {
  /** The fastest candidate with no fault. */
  winner: Placing | undefined;
  /** Every candidate that was measured, fastest first. */
  placings: Placing[];
}

/** Whether a cell shows the candidate to be broken, and not merely slow or limited. */
export function showsFault(cell: Pick<Cell, 'status'>): boolean {
  return cell.status === 'wrong-checksum' || cell.status === 'crashed';
}

/** The candidates that failed a check, or gave a wrong answer or crashed while being timed. */
export function faultyCandidates({ candidates, comparison }: Standings): Set<string> {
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
  cells: readonly Cell[],
  workloads: readonly string[],
  faulty: ReadonlySet<string>,
): Ranking {
  const scores = [...new Set(cells.map((cell) => cell.candidate))]
    .flatMap((candidate) => {
      const own = measuredCells(cells, candidate, workloads);
      if (own.length === 0 || own.length < workloads.length) return [];
      const samples = combinedSamples(own);
      return { candidate, samples, nanoseconds: geometricMean(samples) };
    })
    .sort((a, b) => a.nanoseconds - b.nanoseconds);
  const best = scores.find(({ candidate }) => !faulty.has(candidate)) ?? scores[0];
  const placings = scores.map(({ candidate, samples, nanoseconds }): Placing => {
    const others = scores
      .filter((other) => other !== best && other.candidate !== candidate)
      .map((other) => other.samples);
    const ratio =
      candidate === best.candidate ? { value: 1 } : ratioOf(samples, best.samples, others);
    const isFaulty = faulty.has(candidate);
    const tied = !isFaulty && (ratio.interval ? !isClear(ratio) : ratio.value < gapBeyondNoise);
    return { candidate, nanoseconds, ratio, tied, faulty: isFaulty };
  });
  return { winner: placings.find((placing) => !placing.faulty), placings };
}

/** With one sample a side there is no interval, and only a gap this wide counts as a difference. */
const gapBeyondNoise = 2;

function measuredCells(
  cells: readonly Cell[],
  candidate: string,
  workloads: readonly string[],
): Cell[] {
  return cells.filter(
    (cell) =>
      cell.candidate === candidate && workloads.includes(cell.workload) && cell.samples.length > 0,
  );
}

/**
 * One value for each process that measured most of the cells: their geometric mean, moved by how
 * far that process strayed. A close call in one cell adds no certainty about the whole.
 */
function combinedSamples(cells: readonly Cell[]): number[] {
  const means = cells.map(({ samples }) => geometricMean(samples));
  const counts = cells.map(({ samples }) => samples.length).sort((a, b) => a - b);
  const strays = Array.from({ length: counts[(counts.length - 1) >> 1] }, (_, i) =>
    geometricMean(
      cells.flatMap(({ samples }, c) => (i < samples.length ? samples[i] / means[c] : [])),
    ),
  );
  const scale = geometricMean(means) / geometricMean(strays);
  return strays.map((stray) => stray * scale);
}

/** The ranking in one workload, at the dataset's size. */
export function rankWorkload(standings: Standings, workload: string): Ranking {
  return rank(standings.comparison.cells, [workload], faultyCandidates(standings));
}

/**
 * The workloads that the overall ranking rests on: those on the run's own keys, or where no sound
 * candidate was measured in them all, the most that one was.
 */
export function basisOf(standings: Standings): string[] {
  const { cells, workloads } = standings.comparison;
  const faulty = faultyCandidates(standings);
  const names = workloads.filter(({ otherKeys }) => !otherKeys).map(({ name }) => name);
  return [...new Set(cells.map((cell) => cell.candidate))]
    .filter((candidate) => !faulty.has(candidate))
    .map((candidate) => measuredCells(cells, candidate, names).map((cell) => cell.workload))
    .reduce((most, own) => (own.length > most.length ? own : most), []);
}

/** The ranking over every workload of the basis. */
export function rankOverall(standings: Standings): Ranking {
  return rank(standings.comparison.cells, basisOf(standings), faultyCandidates(standings));
}
