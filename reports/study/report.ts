import { geometricMean, mean } from '../../benchmarks/statistics/interval.ts';
import { cellOf, ranksIn } from '../../benchmarks/studies/ranking.ts';
import type { Measure, StudyResults, StudyTable } from '../../benchmarks/studies/results.ts';
import { counted, formatBytes, formatNanoseconds } from '../../support/numbers.ts';
import {
  type Block,
  type BlockReport,
  facts,
  lead,
  list,
  nameCell,
  only,
  paragraph,
  section,
  strong,
  type TableCell,
  table,
} from '../blocks.ts';
import { methodSection, noClearDifference, ratioText, runFacts, statusText } from '../wording.ts';
import { formatShare } from './clauses.ts';

export function studyReport(results: StudyResults): BlockReport {
  const { name, question, tables, conclusion } = results.study;
  const strategies = [...new Set(tables.flatMap((each) => each.strategies))];
  const sections = tables.map((each) => section(each.title, tableOf(each, strategies), each.name));
  const notes = list(notesOf(results));
  const context = `Study · seed ${results.seed}`;
  const answer = paragraph(conclusion);
  return {
    title: name,
    summary: [
      paragraph(`${name}: ${question}`),
      sections,
      lead(`* best in its column, equal to it, or ${noClearDifference} from it`),
      notes,
      facts([...runFacts(results), ['Command', results.command]]),
      paragraph(strong(conclusion)),
    ],
    full: [
      only('html', { kind: 'opening', context, headline: name, rest: question, blocks: answer }),
      only('markdown', paragraph(question)),
      sections,
      methodSection(results, notes),
      only('markdown', section('Answer', answer)),
    ],
  };
}

function tableOf(shown: StudyTable, strategies: readonly string[]): Block {
  const rows = shown.strategies.map((name) => [
    nameCell({ name, index: strategies.indexOf(name) }),
    ...shown.measures.map((measure) => readingCell(shown, name, measure)),
  ]);
  const columns = ['strategy', ...shown.measures.map(({ name }) => name)];
  return table(shown.title, columns, rows, { look: 'ratios' });
}

function readingCell(shown: StudyTable, strategy: string, { name, unit }: Measure): TableCell {
  const unmarked = (text: string, detail?: string): TableCell => ({
    content: text,
    detail,
    brief: `${text} `,
    shade: 'shade-0',
  });
  const cell = cellOf(shown, strategy, name);
  if (!cell?.samples.length) return unmarked(statusText(cell));
  if (unit === 'share-wrong') return unmarked(formatShare(mean(cell.samples)));
  const rank = ranksIn(shown, name).find(({ candidate }) => candidate === strategy);
  const format = unit === 'bytes' ? formatBytes : formatNanoseconds;
  const text = format(rank?.nanoseconds ?? geometricMean(cell.samples));
  if (rank === undefined || rank.verdict === 'faulty') return unmarked(text, 'not ranked');
  if (rank.verdict === 'slower') return unmarked(text, ratioText(rank.ratio));
  return {
    content: strong(text),
    detail: { fastest: 'best', equal: 'equal', unclear: noClearDifference }[rank.verdict],
    brief: { text: `${text}*`, tone: 'good' },
    shade: rank.verdict === 'fastest' ? 'best' : 'tied',
  };
}

/** The study's own notes, the method, and why any cell has no figure. */
function notesOf({ study }: StudyResults): string[] {
  const absences = study.tables
    .flatMap(({ cells }) => cells)
    .filter(({ note }) => note !== undefined)
    .map(({ strategy, measure, note }) => `${strategy} has no figure for "${measure}": ${note}.`);
  const method = `Each figure is the geometric mean over ${counted(study.rounds, 'fresh process', 'fresh processes')}. Ratios have 95% intervals. A strategy that gives a wrong answer is not ranked.`;
  return [...study.notes, method, ...new Set(absences)];
}
