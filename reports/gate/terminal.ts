import type { GateResults } from '../../benchmarks/gate/results.ts';
import type { GateCell } from '../../benchmarks/gate/schema.ts';
import { failsGate, leavesDoubt } from '../../benchmarks/gate/verdict.ts';
import { visible } from '../../support/visible.ts';
import { type Terminal, terminalTable, wrap } from '../text/terminal.ts';
import { findingsOf, sectionsOf } from './findings.ts';
import { cellsByMap, cellTable, cellTableAlignment, headline, scope } from './wording.ts';

export function gateText(results: GateResults, terminal: Terminal): string {
  const { verdict, cells, notes } = results.gate;
  const paint = { passed: terminal.green, failed: terminal.red, inconclusive: terminal.yellow };
  const prose = (text: string): string[] => wrap(visible(text), terminal.columns);
  const blocks = [
    [terminal.bold(paint[verdict](headline(results))), ...prose(scope(results)).map(terminal.dim)],
    ...sectionsOf(findingsOf(results)).flatMap(({ title, findings }) =>
      findings.map(({ sentence, evidence }, i) => [
        ...(i === 0 ? [terminal.bold(title)] : []),
        ...prose(sentence),
        ...(evidence?.split('\n').map((line) => `  ${visible(line)}`.trimEnd()) ?? []),
      ]),
    ),
    ...notes.map((note) => prose(`Note: ${note}`)),
    ...cellsByMap(cells).map(([title, ofMap]) => [
      terminal.bold(visible(title)),
      ...table(ofMap, terminal),
    ]),
  ];
  return blocks.map((lines) => lines.join('\n')).join('\n\n');
}

function table(cells: readonly GateCell[], terminal: Terminal): string[] {
  const rows = cellTable(cells).map((row) => row.map(visible));
  const [header, ...lines] = terminalTable(rows, cellTableAlignment);
  const paint = (line: string, i: number): string => {
    if (failsGate(cells[i])) return terminal.red(line);
    return leavesDoubt(cells[i]) ? terminal.yellow(line) : line;
  };
  return [terminal.dim(header), ...lines.map(paint)];
}
