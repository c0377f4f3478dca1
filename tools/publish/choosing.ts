import { z } from 'zod';
import { faultyCandidates, rankWorkload } from '../../benchmarks/results/ranking.ts';
import { comparisonSchema, type Results, runSchema } from '../../benchmarks/results/schema.ts';
import { advise } from '../../reports/compare/advice.ts';
import type { Compared } from '../../reports/compare/grid.ts';
import { markdownCode, markdownTable, markdownText } from '../../reports/text/markdown.ts';
import { datasetText, machineText, noClearDifference, ratioText } from '../../reports/wording.ts';
import { formatBytes, formatNanoseconds } from '../../support/numbers.ts';

/** The named mixes, measured on several datasets. */
export const mixResultsSchema = runSchema.extend({ comparisons: z.array(comparisonSchema) });

export type MixResults = z.infer<typeof mixResultsSchema>;

/** The figures of docs/choosing.md, from the published results. */
export function choosingFigures(survey: Results, mixes: MixResults): string {
  const { candidates, comparison } = survey;
  if (comparison === undefined) throw new Error('the results hold no comparison');
  const whole = { candidates, comparison };
  const { headline, rest, reasons } = advise(whole);
  const blocks = [
    '## If you do not know your traffic',
    [headline, ...(rest ? [rest] : []), ...reasons].map(markdownText).join(' '),
    '## By mix',
    ...mixes.comparisons.flatMap((each) => winners({ candidates, comparison: each })),
    '## By operation',
    ...winners(whole),
    ...ruledOut(whole),
    `Measured on ${machineText(survey.machine)}, with seed ${survey.seed}, by ${markdownCode(mixes.command)}.`,
  ];
  return blocks.join('\n\n');
}

const ties = { equal: 'equal', unclear: noClearDifference, fastest: '', faulty: '' };

function winners(results: Compared): string[] {
  const { dataset, workloads, memory } = results.comparison;
  const rows = workloads.map(({ name, otherKeys }) => {
    const { winner, ranks } = rankWorkload(results, name);
    const next = ranks.find((rank) => rank !== winner && rank.verdict !== 'faulty');
    const bytes = memory.find(({ candidate }) => candidate === winner?.candidate)?.bytesPerKey;
    return [
      otherKeys ? `${name} (${otherKeys})` : name,
      winner?.candidate ?? 'none',
      winner ? formatNanoseconds(winner.nanoseconds) : '',
      bytes === undefined || otherKeys ? '' : formatBytes(bytes),
      next?.candidate ?? '',
      next ? { ...ties, slower: ratioText(next.ratio) }[next.verdict] : '',
    ].map(markdownText);
  });
  const header = [
    'workload',
    'fastest',
    'time',
    'bytes per key',
    'runner-up',
    'takes (95% interval)',
  ];
  return [`${datasetText(dataset)}:`, markdownTable([header, ...rows], 'llrrlr')];
}

function ruledOut(results: Compared): string[] {
  const names = [...faultyCandidates(results)].map(markdownText).join(', ');
  return names ? [`Measured, but never recommended, because a check found a fault: ${names}.`] : [];
}
