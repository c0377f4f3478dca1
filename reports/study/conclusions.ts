import { geometricMean, mean } from '../../benchmarks/statistics/interval.ts';
import type { StudyName } from '../../benchmarks/studies/catalogue.ts';
import { smallTableSize } from '../../benchmarks/studies/questions/small-tables.ts';
import { cellOf } from '../../benchmarks/studies/ranking.ts';
import type { StudyCell, StudyTable } from '../../benchmarks/studies/results.ts';
import { counted, formatCount } from '../../support/numbers.ts';
import { listed } from '../wording.ts';
import { formatShare, howLong, isClearlySlower, leadersIn, whoLeads } from './clauses.ts';

type Conclusion = (tables: readonly StudyTable[]) => string;

function whenSortingPays(table: StudyTable): string {
  const cells = ['build', 'one query'].flatMap((measure) =>
    ['sorted-array', 'scan'].map((strategy) => cellOf(table, strategy, measure)),
  );
  if (cells.some((cell) => !cell?.samples.length))
    return 'sorting could not be compared with scanning';
  const [sortedBuild, scanBuild, sortedQuery, scanQuery] = cells;
  if (!isClearlySlower(scanQuery, sortedQuery)) {
    return 'sorting is not shown to pay for itself, since a sorted query is not clearly faster than a scan';
  }
  const time = (cell?: StudyCell): number => geometricMean(cell?.samples ?? []);
  const cost = time(sortedBuild) - time(scanBuild);
  const saving = time(scanQuery) - time(sortedQuery);
  const queries = Math.max(1, Math.ceil(cost / saving));
  return `sorting pays for itself after about ${counted(queries, 'query', 'queries')}`;
}

const autocomplete: Conclusion = (tables) => {
  const [ips, substring] = [tables[0], tables[tables.length - 1]];
  const [best] = leadersIn(ips, 'warm, lazy');
  const copying = howLong(cellOf(ips, best, 'warm, copy all'), cellOf(ips, best, 'warm, lazy'));
  const clauses = [
    `On IP addresses, on the first call ${whoLeads(ips, 'first call')}`,
    `once warm ${whoLeads(ips, 'warm, lazy')}`,
    ...(best === undefined ? [] : [`copying all matches from ${best} ${copying}`]),
    `for a substring of 7 characters ${whoLeads(substring, '7 characters')}`,
  ];
  return `${clauses.join('; ')}.`;
};

const tolerance: Conclusion = ([table]) => {
  const errorsAt = (measure: string): number[] =>
    cellOf(table, 'rounded keys', measure)?.samples ?? [];
  const [far, near] = [errorsAt('wrong, far'), errorsAt('wrong, near')];
  const errors =
    far.length > 0 && near.length > 0
      ? `Rounded keys answer ${formatShare(mean(far))} of far queries and ${formatShare(mean(near))} of near ones wrongly`
      : 'The errors of rounded keys were not measured';
  return `${errors}; of the strategies with no wrong answer, ${whoLeads(table, 'lookup')}.`;
};

/** The first of `sizes` at which none of the leaders at 20 entries leads any more. */
function changeOfWinner(table: StudyTable, usual: string[], sizes: string[]): string[] {
  for (const size of sizes) {
    const leaders = leadersIn(table, size);
    if (leaders.length > 0 && !leaders.some((leader) => usual.includes(leader))) {
      return [`to ${leaders[0]} at ${size} entries`];
    }
  }
  return [];
}

/** The closest two sizes with no leader in common, for a change that a tie at 20 entries hides. */
function crossing(table: StudyTable, sizes: string[]): string[] {
  for (let gap = 1; gap < sizes.length; gap++) {
    for (let i = 0; i + gap < sizes.length; i++) {
      const [before, after] = [sizes[i], sizes[i + gap]].map((size) => leadersIn(table, size));
      if (before.length > 0 && after.length > 0 && !before.some((name) => after.includes(name))) {
        return [`from ${before[0]} at ${sizes[i]} entries to ${after[0]} at ${sizes[i + gap]}`];
      }
    }
  }
  return [];
}

const smallTables: Conclusion = ([table]) => {
  const sizes = table.measures.map(({ name }) => name);
  const asked = formatCount(smallTableSize);
  const usual = leadersIn(table, asked);
  if (usual.length === 0) return `At ${asked} entries ${whoLeads(table, asked)}.`;
  const changes = [
    ...changeOfWinner(table, usual, sizes.slice(0, sizes.indexOf(asked)).reverse()),
    ...changeOfWinner(table, usual, sizes.slice(sizes.indexOf(asked) + 1)),
  ];
  if (changes.length === 0) changes.push(...crossing(table, sizes));
  const change =
    changes.length > 0
      ? `the winner changes ${listed(changes)}`
      : `the winner does not clearly change from ${sizes[0]} to ${sizes.at(-1)} entries`;
  return `At ${asked} entries ${whoLeads(table, asked)}; ${change}.`;
};

const keyShape: Conclusion = ([first, last]) => {
  const tree = (table: StudyTable, length: string) => cellOf(table, 'tree', length);
  const native = (table: StudyTable, length: string) => cellOf(table, 'native Map', length);
  const clauses = [
    `Going from 16 to 1,024 characters, with the varied part first, ${howLong(native(first, '1,024'), native(first, '16'))} in the native Map and ${howLong(tree(first, '1,024'), tree(first, '16'))} in the tree`,
    `at 1,024, moving the varied part to the end ${howLong(native(last, '1,024'), native(first, '1,024'))} in the native Map and ${howLong(tree(last, '1,024'), tree(first, '1,024'))} in the tree`,
    `with it at the end, going from 16,000 to 17,000 characters ${howLong(native(last, '17,000'), native(last, '16,000'))} in the native Map`,
  ];
  return `${clauses.join('; ')}.`;
};

/** The sentence that each study ends in, drawn from its own tables. */
export const conclusions: Record<StudyName, Conclusion> = {
  'prefix-search': ([table]) =>
    `For the whole job ${whoLeads(table, 'whole job')}; ${whenSortingPays(table)}.`,
  'longest-prefix': ([routes, ids]) =>
    `With a short tail, on routes ${whoLeads(routes, 'short tail')}; on dotted IDs ${whoLeads(ids, 'short tail')}.`,
  autocomplete,
  buckets: ([few, many]) =>
    `For a lookup among few names ${whoLeads(few, 'lookup')}; among many names ${whoLeads(many, 'lookup')}.`,
  tolerance,
  'small-tables': smallTables,
  'key-shape': keyShape,
};
