import type { GateResults } from '../../benchmarks/gate/results.ts';
import type { GateCell } from '../../benchmarks/gate/schema.ts';
import { markdownBlock, markdownTable, markdownText } from '../text/markdown.ts';
import { type Finding, findingsOf, sectionsOf } from './findings.ts';
import { cellsByMap, cellTable, cellTableAlignment, headline, scope } from './wording.ts';

// GitHub drops a step summary of over 1 MiB, and a reviewer stops reading long before that.
const mostFindings = 12;
const longestEvidence = 4000;

/** The summary for a reviewer: the verdict, then its reasons, with the figures folded away. */
export function gateMarkdown(results: GateResults): string {
  const { cells, notes } = results.gate;
  const blocks = [
    `## ${markdownText(headline(results))}`,
    markdownText(scope(results)),
    ...sectionsOf(findingsOf(results)).flatMap(({ title, findings }) => [
      `### ${title}`,
      ...findings.slice(0, mostFindings).flatMap(findingBlocks),
      ...findings.slice(mostFindings).map(({ sentence }) => `- ${markdownText(sentence)}`),
    ]),
    ...(notes.length > 0 ? ['### Notes', ...notes.map(markdownText)] : []),
    ...(cells.length > 0 ? foldedTables(cells) : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function findingBlocks({ sentence, evidence }: Finding): string[] {
  if (evidence === undefined) return [markdownText(sentence)];
  return [markdownText(sentence), markdownBlock(shorten(evidence))];
}

/** Keeps the end too, which has the failing step and the command. */
function shorten(evidence: string): string {
  if (evidence.length <= longestEvidence) return evidence;
  const half = longestEvidence / 2;
  return `${evidence.slice(0, half)}\n  // ... the rest is in results.json\n${evidence.slice(-half)}`;
}

function foldedTables(cells: readonly GateCell[]): string[] {
  return [
    '<details><summary>Every cell: time for one operation, and memory for one key</summary>',
    ...cellsByMap(cells).flatMap(([title, ofMap]) => [
      `#### ${markdownText(title)}`,
      markdownTable(
        cellTable(ofMap).map(([workload, ...figures]) => [markdownText(workload), ...figures]),
        cellTableAlignment,
      ),
    ]),
    '</details>',
  ];
}
