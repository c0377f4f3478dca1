import type { StudyResults } from '../../benchmarks/studies/results.ts';
import type { Rendering } from '../render.ts';
import { studyPage } from './html.ts';
import { studyMarkdown } from './markdown.ts';
import { studyText } from './terminal.ts';

/** All that is shown of a study. The same results always give the same bytes. */
export function renderStudy(results: StudyResults): Rendering {
  return {
    text: (terminal) => studyText(results, terminal),
    files: { 'report.md': studyMarkdown(results), 'report.html': studyPage(results) },
  };
}
