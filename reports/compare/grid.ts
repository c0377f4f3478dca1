import {
  basisOf,
  equalWithin,
  faultyCandidates,
  type Rank,
  type Ranks,
  rank,
  showsFault,
} from '../../benchmarks/results/ranking.ts';
import type {
  Cell,
  Comparison,
  MemoryCell,
  Results,
  WorkloadLabel,
} from '../../benchmarks/results/schema.ts';
import { groupBy } from '../../support/group.ts';
import type { ChartSeries } from '../charts/series.ts';
import { statusText } from '../wording.ts';

export type Compared = Pick<Results, 'candidates'> & { comparison: Comparison };

export interface GridRow extends ChartSeries {
  overall: Rank | undefined;
  /** Its time over the overall winner's, where it has no overall rank only for lack of methods. */
  partial: { ratio: number; offered: number } | undefined;
  /** One for each column. */
  readings: { cell: Cell | undefined; rank: Rank | undefined }[];
  memory: MemoryCell | undefined;
  afterChurn: MemoryCell | undefined;
}

/** A comparison as candidates by workloads, with the best candidate first. */
export interface Grid extends Compared {
  rows: GridRow[];
  columns: (WorkloadLabel & Ranks)[];
  /** The workloads that the overall ranking rests on. */
  basis: string[];
  overall: Ranks;
  faulty: ReadonlySet<string>;
}

/** The item that is about this candidate. */
export function itemOf<T extends { candidate: string }>(name: string, items: readonly T[] = []) {
  return items.find(({ candidate }) => candidate === name);
}

/** @param whole false for a shard, which has too few of the workloads for an overall ranking */
export function gridOf({ candidates, comparison }: Compared, whole = true): Grid {
  const results = { candidates, comparison };
  const { cells, workloads, entrants, memory, memoryAfterChurn } = comparison;
  const [basis, faulty] = [basisOf(results), faultyCandidates(results)];
  const columns = workloads
    .filter(({ name }) => cells.some((cell) => cell.workload === name))
    .map((label) => ({ ...label, ...rank(cells, [label.name], faulty) }));
  const overall = rank(cells, whole ? basis : [], faulty);
  const rows = entrants.map(({ name }, index) => ({
    name,
    index,
    finding: faulty.has(name) ? findingOn(results, name) : undefined,
    overall: itemOf(name, overall.ranks),
    partial: overall.winner && partialRank(cells, basis, name, overall.winner.candidate),
    readings: columns.map((column) => ({
      cell: cells.find((cell) => cell.candidate === name && cell.workload === column.name),
      rank: itemOf(name, column.ranks),
    })),
    memory: itemOf(name, memory),
    afterChurn: itemOf(name, memoryAfterChurn),
  }));
  return { ...results, rows: rows.sort(bestFirst), columns, basis, overall, faulty };
}

function partialRank(cells: Cell[], basis: string[], name: string, winner: string) {
  const offered = cells
    .filter(({ candidate, status }) => candidate === name && status !== 'not-offered')
    .map(({ workload }) => workload)
    .filter((workload) => basis.includes(workload));
  if (offered.length === basis.length) return undefined;
  // One that timed out in a workload it offers gets no rank here, and so no flattering ratio.
  const { ranks } = rank(cells, offered, new Set());
  const [own, best] = [itemOf(name, ranks), itemOf(winner, ranks)];
  return own && best && { ratio: own.nanoseconds / best.nanoseconds, offered: offered.length };
}

function findingOn(results: Compared, name: string): string {
  const failures = results.candidates.find((result) => result.name === name)?.failures ?? [];
  const { cells, sweep } = results.comparison;
  const faults = [...cells, ...sweep].filter((cell) => cell.candidate === name && showsFault(cell));
  const whileTimed = groupBy(faults, statusText).map(
    (same) => `${statusText(same[0])} in ${workloadsText(same)}`,
  );
  const findings = failures.length > 0 ? failures.map(({ summary }) => summary) : whileTimed;
  return [...new Set(findings)].join('; ') || 'failed its checks';
}

/** The cells' workloads by name, or their count where they are many. */
export function workloadsText(cells: readonly Pick<Cell, 'workload'>[]): string {
  const names = [...new Set(cells.map(({ workload }) => workload))];
  return names.length > 4 ? `${names.length} workloads` : names.join(', ');
}

function bestFirst(a: GridRow, b: GridRow): number {
  const by = (figure: (row: GridRow) => number | undefined): number =>
    (figure(a) ?? Number.MAX_VALUE) - (figure(b) ?? Number.MAX_VALUE);
  return (
    by((row) => Number(row.finding !== undefined)) ||
    by((row) => row.overall?.nanoseconds) ||
    by((row) => row.partial?.ratio)
  );
}

export function bytesPerKeyOf({ memory }: Comparison, { candidate }: Rank): number | undefined {
  return itemOf(candidate, memory)?.bytesPerKey;
}

export interface Choice {
  pick: Rank;
  /** The others that are equal to it in speed. */
  equal: Rank[];
  /** The others that the samples cannot tell from the fastest. */
  unclear: Rank[];
  /** The fastest sound map after the fastest of all. */
  runnerUp: Rank | undefined;
  /** Whether the pick needs less memory than every map that is equal to it. */
  smallest: boolean;
}

/**
 * The map to use. Among those that are equal in speed it is the one with the least memory; where
 * that is equal too, the user's own, since changing maps would gain nothing; or else the fastest.
 */
export function choose(comparison: Comparison, { winner, ranks }: Ranks): Choice | undefined {
  if (winner === undefined) return undefined;
  const tied = [winner, ...ranks.filter(({ verdict }) => verdict === 'equal')];
  const bytes = (each: Rank): number => bytesPerKeyOf(comparison, each) ?? Infinity;
  const small = tied.filter((each) => bytes(each) <= Math.min(...tied.map(bytes)) * equalWithin);
  const isUsers = ({ candidate }: Rank): boolean =>
    comparison.entrants.some(({ name, origin }) => name === candidate && origin === 'file');
  const pick = small.find(isUsers) ?? small[0];
  return {
    pick,
    equal: tied.filter((each) => each !== pick),
    unclear: ranks.filter(({ verdict }) => verdict === 'unclear'),
    runnerUp: ranks.find((each) => each !== winner && each.verdict !== 'faulty'),
    smallest: small.length === 1 && tied.length > 1 && tied.map(bytes).every(Number.isFinite),
  };
}
