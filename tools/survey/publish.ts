import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadavg } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { thisMachine } from '../../benchmarks/machine.ts';
import { failureText } from '../../properties/failure-text.ts';
import type { Failure } from '../../properties/result.ts';
import { defaultSeconds } from '../../properties/search/check.ts';
import { literal } from '../../properties/steps/literal.ts';
import { markdownBlock, markdownTable, markdownText } from '../../reports/text/markdown.ts';
import { machineText } from '../../reports/wording.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { formatCount } from '../../support/numbers.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { answerOf, type LibraryFault, libraryFaults } from './faults.ts';
import { install, type Surveyed, survey } from './measure.ts';
import { heldOut, tuned } from './packages.ts';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    time: { type: 'string', default: `${defaultSeconds}` },
    out: { type: 'string', default: 'reports/published' },
    /** Keeps the packages and the results, in place of a temporary folder. */
    folder: { type: 'string' },
  },
});
const settings = { seed: Number(values.seed), budget: { seconds: Number(values.time) } };
const page = resolve(values.out, 'conformance.md');
const folder = resolve(values.folder ?? temporaryFolder().path);
mkdirSync(folder, { recursive: true });
process.chdir(folder);
const require = createRequire(resolve('package.json'));
install({ ...tuned, ...heldOut });

const results = new Map<string, Surveyed>();
for (const argument of Object.keys({ ...tuned, ...heldOut })) {
  console.error(argument);
  results.set(argument, await survey(argument, settings));
}

/** The fault that a failure is, provided that the library alone still has it. */
function confirmation(argument: string, failure: Failure): LibraryFault | undefined {
  return libraryFaults.find(
    (fault) =>
      fault.candidate === argument &&
      fault.explains(failure) &&
      answerOf(fault, require) !== fault.right,
  );
}

function failuresOf(argument: string): Failure[] {
  const result = results.get(argument) as Surveyed;
  return 'refusal' in result ? [] : result.failures;
}

function faultsOf(argument: string): LibraryFault[] {
  return [...new Set(failuresOf(argument).flatMap((it) => confirmation(argument, it) ?? []))];
}

function unconfirmedOf(argument: string): Failure[] {
  return failuresOf(argument).filter((failure) => !confirmation(argument, failure));
}

/** The library's own methods that were called. A persistent map's `clone` is not one. */
function methodsChecked(argument: string): number {
  const result = results.get(argument) as Surveyed;
  if ('refusal' in result) return 0;
  return (
    result.inferred?.matches.filter(({ method }) => result.coverage.methods[method]).length ?? 0
  );
}

function summaryRow(title: string, versions: Record<string, string>): string[] {
  const all = Object.keys(versions);
  const broad = all.filter((argument) => methodsChecked(argument) >= 4);
  const counts = [all, broad, all.flatMap(faultsOf), all.flatMap(unconfirmedOf)];
  return [title, ...counts.map(({ length }) => String(length))];
}

function packageTable(versions: Record<string, string>): string {
  const rows = Object.entries(versions).map(([argument, version]) => {
    const result = results.get(argument) as Surveyed;
    if ('refusal' in result) return [argument, version, 'no map inferred', '', '', '', ''];
    const { status, coverage, inferred } = result;
    const counts = [methodsChecked(argument), coverage.steps, coverage.largestSize].map(
      formatCount,
    );
    const leftOut = new Set([
      ...(inferred?.mismatches ?? []).map(({ call }) => call.replace(/\(.*/s, '')),
      ...(inferred?.notes ?? []).flatMap(
        (note) => /^(.*) (?:is|are) left out/.exec(note)?.[1].toLowerCase() ?? [],
      ),
    ]);
    const verdict = status === 'failed' ? '**failed**' : status;
    return [argument, version, verdict, ...counts, markdownText([...leftOut].join(', '))];
  });
  const header = [
    'candidate',
    'version',
    'verdict',
    'methods',
    'steps',
    'largest size',
    'left out',
  ];
  return markdownTable([header, ...rows], 'lllrrrl');
}

function faultBlocks(argument: string): string[] {
  return [
    ...faultsOf(argument).flatMap((fault) => {
      const outcome = `// right: ${literal(fault.right)}; actual: ${literal(answerOf(fault, require))}`;
      return [`### ${argument}: ${fault.title}`, markdownBlock(`${fault.code}\n${outcome}`, 'js')];
    }),
    ...unconfirmedOf(argument).flatMap((failure) => [
      `### ${argument}: not confirmed with the library alone`,
      markdownBlock(failureText(failure)),
    ]),
  ];
}

const header = [
  '',
  'packages',
  'checked on four methods or more',
  'faults confirmed',
  'failures not confirmed',
];
const blocks = [
  '# Conformance of libraries on npm',
  `Each package is [checked by name](../../docs/candidates.md), with no adapter and no saved counterexample, for ${values.time} s. A pass means that nothing was found in that time, and one fault can hide another that needs the same calls.`,
  markdownTable([header, summaryRow('tuned on', tuned), summaryRow('held out', heldOut)], 'lrrrr'),
  'The rules of inference were written against the first group, by a model that may have met any of these libraries in training. Two rules were changed because of the second group, after its first run. One stops a false alarm on flo-ll-rb-tree, whose `insert` keeps a second copy of a key. The other takes `lastKeyBefore` for `lower`. Neither changes how many packages reach four methods.',
  '"Left out" has each method whose name fitted the interface but whose answer did not, and the keys and values that a library does not keep.',
  '## Tuned on',
  packageTable(tuned),
  '## Held out',
  packageTable(heldOut),
  '## Faults',
  'Each is written again with the library alone, as the body of a CommonJS function, and run when this page is made.',
  ...[...results.keys()].flatMap(faultBlocks),
  `Made by \`npm run publish:conformance -- --time ${values.time} --seed ${values.seed}\`, on ${machineText(thisMachine())}, at a load average of ${loadavg()[2].toFixed(0)}. An idle machine takes more steps and reaches larger sizes.`,
];
writeFileAtomically(page, `${blocks.join('\n\n')}\n`);
if ([...results.keys()].some((argument) => unconfirmedOf(argument).length > 0))
  process.exitCode = 1;
