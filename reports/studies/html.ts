import type { StudyResults, StudyTable } from '../../benchmarks/studies/results.ts';
import { code, facts, headings, list, nameCell, row, type Section, table } from '../html/parts.ts';
import { htmlPage } from '../html/shell.ts';
import { type Markup, markup } from '../text/markup.ts';
import { machineText } from '../view/wording.ts';
import { headingsOf, notesOf, rowsOf, type StudyReading } from './grid.ts';

function readingCell({ text, leads, standing }: StudyReading): Markup {
  const kind = standing === 'best' ? 'best' : leads ? 'tied' : 'shade-0';
  return markup`<td class="${kind}">${text}${standing && markup`<small>${standing}</small>`}</td>`;
}

function tableSection(shown: StudyTable, place: number, strategies: readonly string[]): Section {
  const rows = rowsOf(shown).map(({ strategy, readings }) =>
    row(
      nameCell({ name: strategy, index: strategies.indexOf(strategy) }),
      readings.map(readingCell),
    ),
  );
  return {
    id: `table-${place + 1}`,
    title: shown.title,
    short: shown.name,
    body: table(shown.title, 'ratios', headings(headingsOf(shown)), rows),
  };
}

function methodSection(results: StudyResults): Section {
  return {
    id: 'method',
    title: 'Method',
    short: 'Method',
    body: [
      list(notesOf(results)),
      facts([['Machine', machineText(results.machine)]]),
      markup`<h3>Repeat this run</h3>`,
      code(results.command, 'the command'),
    ],
  };
}

export function studyPage(results: StudyResults): string {
  const { name, question, conclusion, tables } = results.study;
  const strategies = [...new Set(tables.flatMap((each) => each.strategies))];
  return htmlPage({
    title: `the ${name} study`,
    answer: markup`<div>
<p class="eyebrow">Study · seed ${results.seed}</p>
<h1>${name}<small>${question}</small></h1>
<p class="reasons">${conclusion}</p>
</div>`,
    sections: [
      ...tables.map((each, place) => tableSection(each, place, strategies)),
      methodSection(results),
    ],
    colours: strategies.length,
  });
}
