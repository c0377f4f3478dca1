import type { GateResults } from '../../benchmarks/gate/results.ts';
import type { Terminal } from '../text/terminal.ts';
import { gateJunit } from './junit.ts';
import { gateMarkdown } from './markdown.ts';
import { gateText } from './terminal.ts';

/** All that is shown of a gate run. */
export function renderGate(results: GateResults) {
  return {
    text: (terminal: Terminal): string => gateText(results, terminal),
    files: { 'report.md': gateMarkdown(results), 'junit.xml': gateJunit(results) },
  };
}
