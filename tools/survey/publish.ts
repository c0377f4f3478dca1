import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { thisMachine } from '../../benchmarks/machine.ts';
import { type Peer, peerSource, peers } from '../../benchmarks/peers/index.ts';
import { failureText } from '../../properties/failure-text.ts';
import { withProcessHost } from '../../properties/isolation/process-host.ts';
import type { CheckResult, Failure } from '../../properties/result.ts';
import { check, defaultSeconds } from '../../properties/search/check.ts';
import { literal } from '../../properties/steps/literal.ts';
import { markdownBlock, markdownCode, markdownTable } from '../../reports/text/markdown.ts';
import { machineText } from '../../reports/wording.ts';
import { formatCount } from '../../support/numbers.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { answerOf, type LibraryFault, libraryFaults } from '../catch-rate/library-faults.ts';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    time: { type: 'string', default: `${defaultSeconds}` },
    out: { type: 'string', default: 'reports/published' },
  },
});
const settings = { seed: Number(values.seed), budget: { seconds: Number(values.time) } };

function versionOf(peer: Peer): string {
  if (peer.package === undefined) return `Node ${process.versions.node}`;
  return JSON.parse(readFileSync(join('node_modules', peer.package, 'package.json'), 'utf8'))
    .version;
}

/** The fault that a failure is, provided that the library alone still has it. */
function confirmation(peer: Peer, failure: Failure): LibraryFault | undefined {
  return libraryFaults.find(
    (fault) =>
      fault.peer === peer.name && fault.explains(failure) && answerOf(fault) !== fault.right,
  );
}

function findingBlocks(peer: Peer, failure: Failure): string[] {
  const fault = confirmation(peer, failure);
  const found = markdownBlock(failureText(failure));
  if (fault === undefined)
    return [`### ${peer.name}: not confirmed against the library alone`, found];
  const outcome = `// right: ${literal(fault.right)}; actual: ${literal(answerOf(fault))}`;
  return [
    `### ${peer.name}: ${fault.title}`,
    found,
    'With the library alone:',
    markdownBlock(`${fault.code}\n${outcome}`, 'js'),
  ];
}

function row(peer: Peer, { failures, coverage }: CheckResult): string[] {
  const checked = Object.values(coverage.methods).filter((calls) => calls > 0).length;
  const result = failures.length === 0 ? 'passed' : `**${failures.length} found**`;
  const counts = [checked, coverage.steps, coverage.largestSize].map(formatCount);
  return [peer.name, versionOf(peer), result, ...counts, peer.differences.join(' ')];
}

const rows: string[][] = [];
const findings: string[] = [];
for (const peer of peers) {
  const label = { path: `./dist/benchmarks/peers/adapters/${peer.name}.js` };
  const result = await withProcessHost(peerSource(peer), (host) => check(host, label, settings));
  rows.push(row(peer, result));
  findings.push(...result.failures.flatMap((failure) => findingBlocks(peer, failure)));
  console.error(rows[rows.length - 1].slice(0, 6).join('  '));
  if (result.failures.some((failure) => !confirmation(peer, failure))) process.exitCode = 1;
}

const header = [
  'library',
  'version',
  'faults',
  'methods checked',
  'steps',
  'largest size',
  'differences by design',
];
const command = ['node dist/reports/publishing/conformance.js', ...process.argv.slice(2)].join(' ');
const page = [
  '# Conformance of libraries on npm',
  `Each library is checked for ${values.time} s through its adapter in \`benchmarks/peers/adapters/\`, with no saved counterexample. A difference by design is no fault: the adapter allows for it. One fault can hide another that needs the same calls.`,
  markdownTable([header, ...rows], 'lllrrrl'),
  '## Faults',
  ...findings,
  `Made by ${markdownCode(command)} with seed ${values.seed}, on ${machineText(thisMachine())}.`,
];
writeFileAtomically(join(values.out, 'conformance.md'), `${page.join('\n\n')}\n`);
