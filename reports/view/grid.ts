import {
  basisOf,
  faultyCandidates,
  type Placing,
  type Ranking,
  rank,
  rankOverall,
  rankWorkload,
  showsFault,
} from '../../benchmarks/compare/ranking.ts';
import type {
  Cell,
  Comparison,
  Entrant,
  MemoryCell,
  Results,
  WorkloadLabel,
} from '../../benchmarks/results/schema.ts';
import { statusWords } from '../advice-wording.ts';

export type ComparedResults = Results & { comparison: Comparison };

/** One candidate in one workload. */
export interface Reading {
  /** Undefined where the results hold no such cell. */
  cell: Cell | undefined;
  placing: Placing | undefined;
  wins: boolean;
}

/** A candidate's time over the overall winner's, in the workloads that it offers. */
export interface PartialPlace {
  ratio: number;
  offered: number;
  of: number;
}

export interface GridRow extends Entrant {
  /** Its place among the entrants, which fixes its colour and symbol. */
  index: number;
  /** Why it is not recommended, whatever its speed. */
  finding: string | undefined;
  overall: Placing | undefined;
  /** Where it has no overall place only because it lacks methods. */
  partial: PartialPlace | undefined;
  /** One for each column. */
  readings: Reading[];
  memory: MemoryCell | undefined;
}

export interface GridColumn extends WorkloadLabel {
  ranking: Ranking;
}

/** A comparison as every output lays it out: candidates by workloads, the best candidate first. */
export interface Grid {
  results: ComparedResults;
  rows: GridRow[];
  columns: GridColumn[];
  /** Undefined in a shard, which has only some of the workloads. */
  overall: Ranking | undefined;
}

export function gridOf(results: Results): Grid | undefined {
  const { comparison } = results;
  if (comparison === undefined) return undefined;
  const compared = { ...results, comparison };
  const columns = comparison.workloads
    .filter(({ name }) => comparison.cells.some((cell) => cell.workload === name))
    .map((label) => ({ ...label, ranking: rankWorkload(compared, label.name) }));
  const overall = isPartial(results) ? undefined : rankOverall(compared);
  const rows = comparison.entrants.map((entrant, index) => ({
    ...entrant,
    index,
    finding: findingOn(compared, entrant.name),
    overall: overall?.placings.find(({ candidate }) => candidate === entrant.name),
    partial: overall?.winner && partialPlace(compared, entrant.name, overall.winner.candidate),
    readings: columns.map((column) => readingOf(comparison, column, entrant.name)),
    memory: comparison.memory.find(({ candidate }) => candidate === entrant.name),
  }));
  return { results: compared, rows: rows.sort(bestFirst), columns, overall };
}

export function isPartial({ shard }: Pick<Results, 'shard'>): boolean {
  return shard !== undefined && shard.count > 1;
}

function readingOf(
  { cells }: Comparison,
  { name, ranking }: GridColumn,
  candidate: string,
): Reading {
  return {
    cell: cells.find((cell) => cell.workload === name && cell.candidate === candidate),
    placing: ranking.placings.find((placing) => placing.candidate === candidate),
    wins: ranking.winner?.candidate === candidate,
  };
}

function partialPlace(
  results: ComparedResults,
  name: string,
  winner: string,
): PartialPlace | undefined {
  const basis = basisOf(results);
  const cells = results.comparison.cells.filter(({ workload }) => basis.includes(workload));
  const offered = cells
    .filter(({ candidate, status }) => candidate === name && status !== 'not-offered')
    .map(({ workload }) => workload);
  // One that timed out in a workload it offers gets no placing here, and so no flattering ratio.
  const { placings } = rank(cells, offered, new Set());
  const [own, best] = [name, winner].map((each) => placings.find((p) => p.candidate === each));
  if (!own || !best || offered.length === basis.length) return undefined;
  return { ratio: own.nanoseconds / best.nanoseconds, offered: offered.length, of: basis.length };
}

function findingOn(results: ComparedResults, name: string): string | undefined {
  if (!faultyCandidates(results).has(name)) return undefined;
  const failures = results.candidates.find((result) => result.name === name)?.failures ?? [];
  const { cells, sweep } = results.comparison;
  const whileTimed = [...cells, ...sweep]
    .filter((cell) => cell.candidate === name && showsFault(cell))
    .map((cell) => `${statusWords[cell.status]} in ${cell.workload}`);
  const findings = failures.length > 0 ? failures.map(({ summary }) => summary) : whileTimed;
  return [...new Set(findings)].join('; ') || 'failed its checks';
}

function bestFirst(a: GridRow, b: GridRow): number {
  const order = (row: GridRow): number[] => [
    Number(row.finding !== undefined),
    row.overall?.nanoseconds ?? Number.MAX_VALUE,
    row.partial?.ratio ?? Number.MAX_VALUE,
    row.index,
  ];
  const other = order(b);
  return (
    order(a)
      .map((value, i) => value - other[i])
      .find(Boolean) ?? 0
  );
}
