// Runs the studies and writes the published page of them, with each one's results beside it.
// Naming studies runs those again and keeps the others.
//
//   npm run publish:studies -- [NAME...] [--quick] [--out reports/published]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readSaved } from '../../benchmarks/results/read.ts';
import { studyNames } from '../../benchmarks/studies/catalogue.ts';
import { studyResultsSchema } from '../../benchmarks/studies/results.ts';
import { studyNamed, studyResults } from '../../cli/commands/compare/study.ts';
import { exitCodes } from '../../cli/exit-codes.ts';
import { markdownReport } from '../../reports/formats/markdown.ts';
import { studyReport } from '../../reports/study/report.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { outFlag } from './page.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, out: outFlag },
});
const { quick, out } = values;
const chosen = positionals.length > 0 ? positionals.map(studyNamed) : studyNames;

const sections = [
  '# Studies\n',
  'Made by `npm run publish:studies`. [The manual](../../docs/studies.md) gives the method.\n',
];
for (const name of studyNames) {
  const file = join(out, 'studies', `${name}.json`);
  if (chosen.includes(name)) {
    writeFileAtomically(file, `${JSON.stringify(await studyResults(name, { seed: 1, quick }))}\n`);
  }
  const results = studyResultsSchema.parse(readSaved(file).results);
  sections.push(markdownReport(studyReport(results), 2));
  process.stdout.write(`${name}: ${results.study.conclusion}\n`);
  if (results.candidates.some(({ status }) => status === 'failed')) {
    process.exitCode = exitCodes.failed;
  }
}
writeFileAtomically(join(out, 'studies.md'), sections.join('\n'));
