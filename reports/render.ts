import type { Results } from '../benchmarks/results/schema.ts';
import { htmlReport } from './html/report.ts';
import { markdownReport } from './markdown/report.ts';
import { terminalReport } from './terminal/report.ts';
import type { Terminal } from './text/terminal.ts';

/** What a command shows of its results. */
export interface Rendering {
  text(terminal: Terminal): string;
  /** The content of each file that goes beside `results.json`, by name. */
  files: Record<string, string>;
}

/** All that is shown of a check or a comparison. The same results always give the same bytes. */
export async function renderResults(results: Results): Promise<Rendering> {
  return {
    text: (terminal) => terminalReport(results, terminal),
    files: { 'report.md': markdownReport(results), 'report.html': await htmlReport(results) },
  };
}
