import { type Rank, rank, showsFault } from '../results/ranking.ts';
import type { StudyCell, StudyTable } from './results.ts';

export function cellOf(
  table: StudyTable,
  strategy: string,
  measure: string,
): StudyCell | undefined {
  return table.cells.find((cell) => cell.strategy === strategy && cell.measure === measure);
}

/**
 * The strategies that were measured in one way, from the least time or memory to the most.
 * One that crashed or gave any wrong answer keeps its figures, and never wins.
 */
export function ranksIn({ cells, measures }: StudyTable, measure: string): Rank[] {
  const countsErrors = (cell: StudyCell): boolean =>
    measures.some(({ name, unit }) => name === cell.measure && unit === 'share-wrong');
  const faulty = cells.filter(
    (cell) => showsFault(cell) || (countsErrors(cell) && cell.samples.some((share) => share > 0)),
  );
  const ranked = cells.map((cell) => ({
    ...cell,
    candidate: cell.strategy,
    workload: cell.measure,
  }));
  return rank(ranked, [measure], new Set(faulty.map((cell) => cell.strategy))).ranks;
}
