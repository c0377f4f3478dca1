import type { StudyResults, StudyTable } from '../../benchmarks/studies/results.ts';
import { visible } from '../../support/visible.ts';
import { bullets, factLines, joinBlocks, paragraph } from '../terminal/facts.ts';
import { type Terminal, terminalTable } from '../text/terminal.ts';
import { noClearDifference } from '../view/wording.ts';
import { headingsOf, notesOf, rowsOf, studyFacts } from './grid.ts';

function tableLines(table: StudyTable, terminal: Terminal): string[] {
  const headings = headingsOf(table).map((heading) => terminal.dim(`${visible(heading)} `));
  const rows = rowsOf(table).map(({ strategy, readings }) => [
    visible(strategy),
    ...readings.map(({ text, leads }) => (leads ? terminal.green(`${text}*`) : `${text} `)),
  ]);
  return [
    ...paragraph(table.title, terminal, terminal.bold),
    ...terminalTable([headings, ...rows], 'lr'),
  ];
}

export function studyText(results: StudyResults, terminal: Terminal): string {
  const { name, question, tables, conclusion } = results.study;
  return joinBlocks([
    paragraph(`${name}: ${question}`, terminal),
    ...tables.map((table) => tableLines(table, terminal)),
    paragraph(`* best in its column, or ${noClearDifference} from it`, terminal, terminal.dim),
    bullets(notesOf(results), terminal),
    factLines(studyFacts(results), terminal),
    paragraph(conclusion, terminal, terminal.bold),
  ]);
}
