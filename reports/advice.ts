import {
  basisOf,
  faultyCandidates,
  type Placing,
  rank,
  rankOverall,
  type Standings,
} from '../benchmarks/compare/ranking.ts';
import type { Cell, Comparison } from '../benchmarks/results/schema.ts';
import type { Ratio } from '../benchmarks/statistics/ratio.ts';

export type Compared = Standings & { comparison: Comparison };

/** A circumstance in which another map is the better choice. */
export type Exception =
  | { when: 'workload'; candidate: string; workloads: { name: string; lead: Ratio }[] }
  | { when: 'size'; candidate: string; size: number; workload: string; lead: Ratio }
  | { when: 'memory'; candidate: string; bytesPerKey: number; slowdown: Ratio }
  | { when: 'mended'; candidate: string; lead: number };

export interface Advice {
  /** The map to use. Absent where no sound candidate was measured. */
  pick: Placing | undefined;
  /** Its `ratio` is the pick's lead. */
  runnerUp: Placing | undefined;
  /** The others with no clear difference from the pick. */
  tied: Placing[];
  /** The workloads that the ranking rests on. */
  basis: string[];
  importLine: string | undefined;
  bytesPerKey: number | undefined;
  /** How the pick did a job, where that differs from the others. */
  caveats: string[];
  exceptions: Exception[];
}

/** A smaller lead is no reason to change maps. */
const leadWorthNaming = 1.2;
/** The sweep has few samples, so it takes more to convince. */
const leadWorthNamingInSweep = 1.5;
/** A smaller map is named when it needs at most this share of the memory... */
const memoryWorthNaming = 0.7;
/** ...and takes at most this many times as long. */
const tolerableSlowdown = 4;

/** Which map to use, by how much it leads, and when the answer would change. */
export function advise(results: Compared): Advice {
  const { comparison } = results;
  const basis = basisOf(results);
  const { winner: pick, placings } = rankOverall(results);
  const others = placings.filter((placing) => placing !== pick && !placing.faulty);
  const isPick = (name: string): boolean => name === pick?.candidate;
  return {
    pick,
    runnerUp: others[0],
    tied: others.filter((placing) => placing.tied),
    basis,
    importLine: comparison.entrants.find(({ name }) => isPick(name))?.importLine,
    bytesPerKey: pick && bytesPerKeyOf(comparison, pick.candidate),
    caveats: comparison.cells
      .filter((cell) => isPick(cell.candidate) && basis.includes(cell.workload))
      .flatMap((cell) => (cell.note ? `${cell.workload}: ${cell.note}` : [])),
    exceptions: pick
      ? [
          ...betterAtWorkloads(results, pick.candidate),
          ...betterAtSize(results, pick.candidate, basis),
          ...smaller(comparison, pick.candidate, others),
          ...fasterButFaulty(placings),
        ]
      : [],
  };
}

function bytesPerKeyOf(comparison: Comparison, candidate: string): number | undefined {
  return comparison.memory.find((cell) => cell.candidate === candidate)?.bytesPerKey;
}

/** The winner of one workload among `cells`, where it clearly beats the pick. */
function upset(
  cells: readonly Cell[],
  workload: string,
  pick: string,
  faulty: ReadonlySet<string>,
): { candidate: string; lead: Ratio } | undefined {
  const { winner, placings } = rank(cells, [workload], faulty);
  const own = placings.find(({ candidate }) => candidate === pick);
  if (!winner || !own || own.tied) return undefined;
  return { candidate: winner.candidate, lead: own.ratio };
}

function betterAtWorkloads(results: Compared, pick: string): Exception[] {
  const { cells, workloads } = results.comparison;
  const faulty = faultyCandidates(results);
  const upsets = workloads.flatMap(({ name }) => {
    const found = upset(cells, name, pick, faulty);
    return found && found.lead.value >= leadWorthNaming ? { name, ...found } : [];
  });
  return [...new Set(upsets.map(({ candidate }) => candidate))].map((candidate) => ({
    when: 'workload',
    candidate,
    workloads: upsets
      .filter((found) => found.candidate === candidate)
      .map(({ name, lead }) => ({ name, lead })),
  }));
}

/** The largest swept size at which another map wins a workload that it does not win at full size. */
function betterAtSize(results: Compared, pick: string, basis: readonly string[]): Exception[] {
  const { cells, sweep } = results.comparison;
  const faulty = faultyCandidates(results);
  const sizes = [...new Set(sweep.map((cell) => cell.size))].sort((a, b) => b - a);
  for (const size of sizes) {
    const atSize = sweep.filter((cell) => cell.size === size);
    for (const workload of basis) {
      const found = upset(atSize, workload, pick, faulty);
      const isNews = upset(cells, workload, pick, faulty) === undefined;
      if (found && isNews && found.lead.value >= leadWorthNamingInSweep) {
        return [{ when: 'size', size, workload, ...found }];
      }
    }
  }
  return [];
}

function smaller(comparison: Comparison, pick: string, others: readonly Placing[]): Exception[] {
  const most = (bytesPerKeyOf(comparison, pick) ?? 0) * memoryWorthNaming;
  for (const { candidate, ratio } of others) {
    const bytesPerKey = bytesPerKeyOf(comparison, candidate) ?? Infinity;
    if (bytesPerKey < most && ratio.value <= tolerableSlowdown) {
      return [{ when: 'memory', candidate, bytesPerKey, slowdown: ratio }];
    }
  }
  return [];
}

function fasterButFaulty(placings: readonly Placing[]): Exception[] {
  return placings
    .filter(({ faulty, ratio }) => faulty && ratio.value < 1)
    .map(({ candidate, ratio }) => ({ when: 'mended', candidate, lead: 1 / ratio.value }));
}
