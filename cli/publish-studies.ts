// Runs all the studies and writes the published page of them, with each one's results beside it:
//
//   node dist/cli/publish-studies.js [--quick] [--out reports/published]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { studyNames } from '../benchmarks/studies/names.ts';
import { writeFileAtomically } from '../properties/runtime/write-file.ts';
import { studyMarkdown } from '../reports/studies/markdown.ts';
import { exitCodes } from './exit-codes.ts';
import { studyResults } from './study.ts';

const { values } = parseArgs({
  options: { quick: { type: 'boolean' }, out: { type: 'string' } },
});
const { quick, out = 'reports/published' } = values;

const sections = [
  '# Studies\n',
  'Made by `npm run publish:studies`. [The manual](../../docs/studies.md) gives the method.\n',
];
for (const name of studyNames) {
  const results = await studyResults(name, { seed: 1, quick });
  writeFileAtomically(join(out, 'studies', `${name}.json`), `${JSON.stringify(results)}\n`);
  sections.push(studyMarkdown(results, '##'));
  process.stdout.write(`${name}: ${results.study.conclusion}\n`);
  if (results.candidates.some(({ status }) => status === 'failed')) {
    process.exitCode = exitCodes.failed;
  }
}
writeFileAtomically(join(out, 'studies.md'), sections.join('\n'));
