import type { StudyResults, StudyTable } from '../../benchmarks/studies/results.ts';
import { factList, textList } from '../markdown/blocks.ts';
import { markdownTable, markdownText } from '../text/markdown.ts';
import { headingsOf, notesOf, rowsOf, type StudyReading, studyFacts } from './grid.ts';

function cellText({ text, leads, standing }: StudyReading): string {
  const figure = leads ? `**${text}**` : text;
  return standing === undefined ? figure : `${figure}, ${standing}`;
}

function tableBlock(table: StudyTable): string {
  const rows = rowsOf(table).map(({ strategy, readings }) => [
    markdownText(strategy),
    ...readings.map(cellText),
  ]);
  return markdownTable([headingsOf(table).map(markdownText), ...rows]);
}

/** @param heading the marks of the study's own heading: `##` where it is part of a longer page */
export function studyMarkdown(results: StudyResults, heading = '#'): string {
  const { name, question, tables, conclusion } = results.study;
  const blocks = [
    `${heading} ${markdownText(name)}`,
    markdownText(question),
    ...tables.flatMap((table) => [`${heading}# ${markdownText(table.title)}`, tableBlock(table)]),
    `${heading}# Method`,
    `${textList(notesOf(results))}\n${factList(studyFacts(results))}`,
    `${heading}# Answer`,
    markdownText(conclusion),
  ];
  return `${blocks.join('\n\n')}\n`;
}
