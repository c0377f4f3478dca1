import type { AnyResults } from '../benchmarks/results/read.ts';
import type { BlockReport } from './blocks.ts';
import { checkReport } from './check/report.ts';
import { htmlReport } from './formats/html/page.ts';
import { junitReport } from './formats/junit.ts';
import { markdownReport } from './formats/markdown.ts';
import { toTerminal } from './formats/terminal.ts';
import { findingsOf } from './gate/findings.ts';
import { studyReport } from './study/report.ts';
import type { Terminal } from './text/terminal.ts';

export interface Rendering {
  text(terminal: Terminal): string;
  /** The content of each file that goes beside `results.json`, by name. */
  files: Record<string, string>;
}

/** All that is shown of a run. The same results always give the same bytes. */
export async function renderResults(results: AnyResults): Promise<Rendering> {
  const report = await reportOf(results);
  const isGate = results.kind === 'gate';
  return {
    text: (terminal) => toTerminal(report.summary, terminal),
    files: {
      // The gate's becomes a part of the job's summary.
      'report.md': markdownReport(report, isGate ? 2 : 1),
      'report.html': htmlReport(report),
      ...(isGate && { 'junit.xml': junitReport(findingsOf(results), results.gate.strict) }),
    },
  };
}

/** The chart library is slow to load, so the reports that draw are imported only when needed. */
async function reportOf(results: AnyResults): Promise<BlockReport> {
  if (results.kind === 'study') return studyReport(results);
  if (results.kind === 'gate') return (await import('./gate/report.ts')).gateReport(results);
  if (results.comparison === undefined) return checkReport(results);
  return (await import('./compare/report.ts')).compareReport(results, results.comparison);
}
