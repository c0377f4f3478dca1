// The pieces that a study's closing sentence is made of. Each stays true whoever wins.

import { type Rank, rank } from '../../benchmarks/results/ranking.ts';
import { ranksIn } from '../../benchmarks/studies/ranking.ts';
import type { StudyCell, StudyTable } from '../../benchmarks/studies/results.ts';
import { formatNanoseconds, formatNumber } from '../../support/numbers.ts';
import { listed, noClearDifference, ratioText } from '../wording.ts';

/** `0%`, `0.480%`, `49.9%` */
export function formatShare(share: number): string {
  return `${formatNumber(share * 100)}%`;
}

function soundIn(table: StudyTable, measure: string): Rank[] {
  return ranksIn(table, measure).filter(({ verdict }) => verdict !== 'faulty');
}

/** The fastest sound strategy, and then those that are not clearly slower. */
export function leadersIn(table: StudyTable, measure: string): string[] {
  return soundIn(table, measure)
    .filter(({ verdict }) => verdict !== 'slower')
    .map(({ candidate }) => candidate);
}

/** `trie is fastest at 120 ns, and tree takes 1.52× (1.31–1.76) as long` */
export function whoLeads(table: StudyTable, measure: string): string {
  const ranks = soundIn(table, measure);
  const [winner, runnerUp] = ranks;
  if (winner === undefined) return 'no strategy was measured with right answers';
  const time = formatNanoseconds(winner.nanoseconds);
  const leaders = leadersIn(table, measure);
  if (ranks.some(({ verdict }) => verdict === 'unclear')) {
    return `there is ${noClearDifference} between ${listed(leaders)}, at ${time} for the best`;
  }
  if (leaders.length > 1) return `${listed(leaders)} are equal, at ${time}`;
  if (runnerUp === undefined) return `only ${winner.candidate} can be ranked, at ${time}`;
  const lead = `${runnerUp.candidate} takes ${ratioText(runnerUp.ratio)} as long`;
  return `${winner.candidate} is fastest at ${time}, and ${lead}`;
}

/** The slower of two cells against the faster, and whether the slower is the first. */
function gapBetween(...cells: (StudyCell | undefined)[]) {
  // Only the cells of one measure were timed in the same rounds.
  const paired =
    cells[0]?.measure === cells[1]?.measure && cells[0]?.strategy !== cells[1]?.strategy;
  const pair = cells.map((cell, i) => ({
    candidate: `${i}`,
    workload: '',
    samples: cell?.samples ?? [],
    rounds: paired ? cell?.rounds : undefined,
  }));
  const slower = rank(pair, [''], new Set()).ranks.at(1);
  return slower && { ...slower, isFirst: slower.candidate === '0' };
}

export function isClearlySlower(cell?: StudyCell, baseline?: StudyCell): boolean {
  const gap = gapBetween(cell, baseline);
  return gap?.verdict === 'slower' && gap.isFirst;
}

/** `takes 1.52× (1.31–1.76) as long`, of the first cell against the second. */
export function howLong(cell?: StudyCell, baseline?: StudyCell): string {
  const gap = gapBetween(cell, baseline);
  if (gap === undefined) return 'could not be compared';
  if (gap.verdict === 'equal') return 'changes the time by under 5%';
  if (gap.verdict === 'unclear') return `makes ${noClearDifference}`;
  const { estimate, low, high } = gap.ratio;
  const inverse = { estimate: 1 / estimate, low: 1 / high, high: 1 / low };
  return `takes ${ratioText(gap.isFirst ? gap.ratio : inverse)} as long`;
}
