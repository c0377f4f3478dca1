import type { Results } from '../../benchmarks/results/schema.ts';
import type { Terminal } from '../text/terminal.ts';
import { gridOf } from '../view/grid.ts';
import { shardNotice } from '../view/wording.ts';
import { checkBlocks } from './checks.ts';
import { comparisonBlocks } from './comparison.ts';
import { joinBlocks, paragraph } from './facts.ts';

/** What `check` and `compare` print. */
export function terminalReport(results: Results, terminal: Terminal): string {
  const grid = gridOf(results);
  const notice = shardNotice(results);
  return joinBlocks([
    ...(grid ? comparisonBlocks(grid, terminal) : checkBlocks(results, terminal)),
    notice ? paragraph(notice, terminal, terminal.yellow) : [],
  ]);
}
