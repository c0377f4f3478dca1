// The pieces that a study's closing sentence is made of. Each stays true whoever wins.

import { isClear, ratioOf } from '../../benchmarks/statistics/ratio.ts';
import type { StudyTable } from '../../benchmarks/studies/results.ts';
import { cellOf, placingsIn } from '../../benchmarks/studies/standings.ts';
import { formatNanoseconds } from '../../support/numbers.ts';
import { noClearDifference, ratioText } from '../view/wording.ts';

export const listed = (items: readonly string[]): string =>
  new Intl.ListFormat('en-GB').format(items);

export function samplesOf(table: StudyTable, strategy: string, measure: string): number[] {
  return cellOf(table, strategy, measure)?.samples ?? [];
}

/** The fastest sound strategy, and then those that are not clearly slower. */
export function leadersIn(table: StudyTable, measure: string): string[] {
  return placingsIn(table, measure)
    .filter(({ tied }) => tied)
    .map(({ candidate }) => candidate);
}

/** `trie is fastest at 120 ns, and tree takes 1.52× (1.31–1.76) as long` */
export function whoLeads(table: StudyTable, measure: string): string {
  const [winner, runnerUp] = placingsIn(table, measure).filter(({ faulty }) => !faulty);
  if (winner === undefined) return 'no strategy was measured with right answers';
  const time = formatNanoseconds(winner.nanoseconds);
  const leaders = leadersIn(table, measure);
  if (leaders.length > 1) {
    return `there is ${noClearDifference} between ${listed(leaders)}, at ${time} for the best`;
  }
  if (runnerUp === undefined) return `only ${winner.candidate} can be ranked, at ${time}`;
  const lead = `${runnerUp.candidate} takes ${ratioText(runnerUp.ratio)} as long`;
  return `${winner.candidate} is fastest at ${time}, and ${lead}`;
}

/** `takes 1.52× (1.31–1.76) as long`, of the first samples against the second. */
export function howLong(samples: readonly number[], baseline: readonly number[]): string {
  if (samples.length === 0 || baseline.length === 0) return 'could not be compared';
  const ratio = ratioOf(samples, baseline);
  return isClear(ratio) ? `takes ${ratioText(ratio)} as long` : `makes ${noClearDifference}`;
}
