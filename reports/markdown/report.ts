import type { Results } from '../../benchmarks/results/schema.ts';
import { failureText } from '../../properties/failure-text.ts';
import { markdownBlock, markdownText } from '../text/markdown.ts';
import { checkCells, checkColumns, checkHeadline, coverageGroups } from '../view/checks.ts';
import { gridOf } from '../view/grid.ts';
import { datasetText, methodText, runFacts, shardNotice } from '../view/wording.ts';
import { factList, section, textTable } from './blocks.ts';
import { adviceBlocks, keyBlocks, speedBlocks } from './comparison.ts';

/** The content of `report.md`. */
export function markdownReport(results: Results): string {
  const grid = gridOf(results);
  const notice = shardNotice(results);
  const title = grid
    ? `Maps compared on ${datasetText(grid.results.comparison.dataset)}`
    : 'Maps checked';
  const blocks = [
    `# ${markdownText(title)}`,
    ...(notice ? [`> ${notice}`] : []),
    ...(grid?.overall ? adviceBlocks(grid) : []),
    ...(grid ? [...speedBlocks(grid), '## Correctness'] : []),
    ...checkBlocks(results),
    ...(grid ? keyBlocks(grid) : []),
    '## Method',
    ...(grid ? methodText(grid.results.comparison) : []),
    factList(runFacts(results)),
    'To repeat the run:',
    markdownBlock(results.command, 'sh'),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function checkBlocks(results: Results): string[] {
  const { candidates, seed } = results;
  const level = results.comparison ? '###' : '##';
  const failures = candidates.flatMap(({ name, argument, failures }) =>
    section(
      `${level} Counterexamples for ${markdownText(name)}`,
      ...failures.map((failure) => markdownBlock(failureText(failure, seed, argument))),
    ),
  );
  const coverage = coverageGroups(candidates).flatMap(({ title, facts }) => [
    `${markdownText(title)}:`,
    factList(facts),
  ]);
  return [
    `**${markdownText(checkHeadline(results))}**`,
    textTable([checkColumns, ...candidates.map(checkCells)], 'llr'),
    ...failures,
    ...section(`${level} What was covered`, ...coverage),
  ];
}
