import type { Results } from '../../benchmarks/results/schema.ts';
import { failureText } from '../../properties/failure-text.ts';
import type { CheckResult } from '../../properties/result.ts';
import { visible } from '../../support/visible.ts';
import { type Terminal, terminalTable } from '../text/terminal.ts';
import { checkCells, checkColumns, checkHeadline, coverageGroups } from '../view/checks.ts';
import { factLines, paragraph } from './facts.ts';

/** What was covered by each pass, every counterexample, and last the outcome, where the eye lands. */
export function checkBlocks(results: Results, terminal: Terminal): string[][] {
  const { candidates, seed } = results;
  const passed = candidates.filter(({ status }) => status === 'passed');
  const paint = passed.length === candidates.length ? terminal.green : terminal.red;
  return [
    ...coverageGroups(passed).map(({ title, facts }) => [
      ...paragraph(`Covered in ${title}`, terminal, terminal.bold),
      ...factLines(facts, terminal, '  '),
    ]),
    ...failureBlocks(candidates, seed, terminal),
    candidates.length > 0 ? summaryTable(candidates, terminal) : [],
    paragraph(`${checkHeadline(results)} Seed ${seed}.`, terminal, (line) =>
      terminal.bold(paint(line)),
    ),
  ];
}

/** Never wrapped, so that the code can be pasted. */
export function failureBlocks(
  candidates: readonly CheckResult[],
  seed: number,
  terminal: Terminal,
): string[][] {
  return candidates.flatMap(({ name, argument, failures }) =>
    failures.map((failure) => {
      const [summary, ...rest] = failureText(failure, seed, argument).split('\n');
      return [`${terminal.bold(terminal.red(`FAILED ${visible(name)}`))}: ${summary}`, ...rest];
    }),
  );
}

function summaryTable(candidates: readonly CheckResult[], terminal: Terminal): string[] {
  const rows = candidates.map((result) => {
    const [name, status, ...counts] = checkCells(result).map(visible);
    return [name, (result.status === 'passed' ? terminal.green : terminal.red)(status), ...counts];
  });
  return terminalTable([checkColumns.map(terminal.dim), ...rows], 'llr');
}
