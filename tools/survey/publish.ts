import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadavg } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { failureText } from '../../properties/failure-text.ts';
import type { Failure } from '../../properties/result.ts';
import { defaultSeconds } from '../../properties/search/check.ts';
import { literal } from '../../properties/steps/literal.ts';
import { markdownBlock, markdownTable, markdownText } from '../../reports/text/markdown.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { formatCount } from '../../support/numbers.ts';
import { machineHere, outFlag, seedFlag, writePage } from '../publish/page.ts';
import { answerOf, type LibraryFault, libraryFaults } from './faults.ts';
import { install, survey } from './measure.ts';
import { heldOut, tuned } from './packages.ts';

const { values } = parseArgs({
  options: {
    seed: seedFlag,
    time: { type: 'string', default: `${defaultSeconds}` },
    out: outFlag,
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

/** The fault that a failure is, provided that the library alone still has it. */
function confirmation(argument: string, failure: Failure): LibraryFault | undefined {
  return libraryFaults.find(
    (fault) =>
      fault.candidate === argument &&
      fault.explains(failure) &&
      answerOf(fault, require) !== fault.right,
  );
}

async function findingsOf(argument: string, version: string) {
  console.error(argument);
  const surveyed = await survey(argument, settings);
  const result = 'refusal' in surveyed ? undefined : surveyed;
  const failures = result?.failures ?? [];
  // The library's own methods that were called. A persistent map's `clone` is not one.
  const called = result?.inferred?.matches.filter(({ method }) => result.coverage.methods[method]);
  const faults = [...new Set(failures.flatMap((it) => confirmation(argument, it) ?? []))];
  const unconfirmed = failures.filter((it) => !confirmation(argument, it));
  return { argument, version, result, methods: called?.length ?? 0, faults, unconfirmed };
}

type PackageFindings = Awaited<ReturnType<typeof findingsOf>>;

async function surveyEach(versions: Record<string, string>): Promise<PackageFindings[]> {
  const group: PackageFindings[] = [];
  for (const entry of Object.entries(versions)) group.push(await findingsOf(...entry));
  return group;
}

function summaryRow(title: string, group: PackageFindings[]): string[] {
  const broad = group.filter(({ methods }) => methods >= 4);
  const faults = group.flatMap((it) => it.faults);
  const unconfirmed = group.flatMap((it) => it.unconfirmed);
  return [title, ...[group, broad, faults, unconfirmed].map(({ length }) => String(length))];
}

function packageRow({ argument, version, result, methods }: PackageFindings): string[] {
  if (result === undefined) return [argument, version, 'no map inferred', '', '', '', ''];
  const { status, coverage, inferred } = result;
  const counts = [methods, coverage.steps, coverage.largestSize].map(formatCount);
  const leftOut = new Set([
    ...(inferred?.mismatches ?? []).map(({ call }) => call.replace(/\(.*/s, '')),
    ...(inferred?.notes ?? []).flatMap(
      (note) => /^(.*) (?:is|are) left out/.exec(note)?.[1].toLowerCase() ?? [],
    ),
  ]);
  const verdict = status === 'failed' ? '**failed**' : status;
  return [argument, version, verdict, ...counts, markdownText([...leftOut].join(', '))];
}

function packageTable(group: PackageFindings[]): string {
  const head = ['candidate', 'version', 'verdict', 'methods', 'steps', 'largest size', 'left out'];
  return markdownTable([head, ...group.map(packageRow)], 'lllrrrl');
}

function faultBlocks({ argument, faults, unconfirmed }: PackageFindings): string[] {
  return [
    ...faults.flatMap((fault) => {
      const outcome = `// right: ${literal(fault.right)}; actual: ${literal(answerOf(fault, require))}`;
      return [`### ${argument}: ${fault.title}`, markdownBlock(`${fault.code}\n${outcome}`, 'js')];
    }),
    ...unconfirmed.flatMap((failure) => [
      `### ${argument}: not confirmed with the library alone`,
      markdownBlock(failureText(failure)),
    ]),
  ];
}

const first = await surveyEach(tuned);
const second = await surveyEach(heldOut);
const all = [...first, ...second];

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
  markdownTable([header, summaryRow('tuned on', first), summaryRow('held out', second)], 'lrrrr'),
  'The rules of inference were written against the first group, by a model that may have met any of these libraries in training. Two rules were changed because of the second group, after its first run. One stops a false alarm on flo-ll-rb-tree, whose `insert` keeps a second copy of a key. The other takes `lastKeyBefore` for `lower`. Neither changes how many packages reach four methods.',
  '"Left out" has each method whose name fitted the interface but whose answer did not, and the keys and values that a library does not keep.',
  '## Tuned on',
  packageTable(first),
  '## Held out',
  packageTable(second),
  '## Faults',
  'Each is written again with the library alone, as the body of a CommonJS function, and run when this page is made.',
  ...all.flatMap(faultBlocks),
  `Made by \`npm run publish:conformance -- --time ${values.time} --seed ${values.seed}\`, on ${machineHere()}, at a load average of ${loadavg()[2].toFixed(0)}. An idle machine takes more steps and reaches larger sizes.`,
];
writePage(page, blocks);
if (all.some(({ unconfirmed }) => unconfirmed.length > 0)) process.exitCode = 1;
