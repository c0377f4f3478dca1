import { type Placing, rank, showsFault } from '../compare/ranking.ts';
import type { StudyCell, StudyTable } from './results.ts';

export function cellOf(
  table: StudyTable,
  strategy: string,
  measure: string,
): StudyCell | undefined {
  return table.cells.find((cell) => cell.strategy === strategy && cell.measure === measure);
}

/** The strategies that crashed or gave any wrong answer. They keep their numbers, and never win. */
function faultyStrategies({ cells, measures }: StudyTable): Set<string> {
  const countsErrors = ({ measure }: StudyCell): boolean =>
    measures.some(({ name, unit }) => name === measure && unit === 'share-wrong');
  const faulty = cells.filter(
    (cell) => showsFault(cell) || (countsErrors(cell) && cell.samples.some((share) => share > 0)),
  );
  return new Set(faulty.map((cell) => cell.strategy));
}

/** The strategies that were measured in one way, from the least time or memory to the most. */
export function placingsIn(table: StudyTable, measure: string): Placing[] {
  const cells = table.cells.map(({ strategy, measure, status, samples }) => ({
    candidate: strategy,
    workload: measure,
    size: 0,
    status,
    samples,
  }));
  return rank(cells, [measure], faultyStrategies(table)).placings;
}
