import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { thisMachine } from '../../benchmarks/machine.ts';
import { peerSource } from '../../benchmarks/peers/index.ts';
import { loadCandidate } from '../../properties/candidate/load.ts';
import { defaultSeconds } from '../../properties/search/check.ts';
import { markdownCode, markdownTable, markdownText } from '../../reports/text/markdown.ts';
import { machineText } from '../../reports/wording.ts';
import { startChild } from '../../support/child.ts';
import { formatCount } from '../../support/numbers.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { type Search, stepsPerSecond } from './measure.ts';

const { values } = parseArgs({
  options: {
    seeds: { type: 'string', default: '20' },
    time: { type: 'string', default: `${defaultSeconds}` },
    out: { type: 'string', default: 'reports/published' },
  },
});
const seeds = Array.from({ length: Number(values.seeds) }, (_, i) => i + 1);
const seconds = Number(values.time);
const needed = Math.ceil(seeds.length * 0.95);

function searchInChild(share: number[]): Promise<Search[]> {
  const worker = new URL('./worker', import.meta.url);
  const child = startChild(worker, { heapMegabytes: 1024 });
  return new Promise<Search[]>((resolve, reject) => {
    child.process
      .once('message', resolve)
      .once('close', () => reject(new Error(child.errorOutput())));
    child.process.send({ seeds: share, seconds });
  }).finally(child.kill);
}

const speeds: string[][] = [];
for (const source of [
  { kind: 'built-in', name: 'tree' } as const,
  peerSource({ name: 'js-sdsl' }),
]) {
  speeds.push([
    source.name,
    formatCount(await stepsPerSecond(await loadCandidate(source), seconds / 2)),
  ]);
}

const halves = [0, 1].map((half) => seeds.filter((seed) => seed % 2 === half));
const searches = (await Promise.all(halves.map(searchInChild))).flat();
const names = [...new Set(searches.map(({ name }) => name))];
const finds = names.map((name) =>
  searches.filter((search) => search.name === name && search.isCaught),
);
const rows = finds.map((found, i) => {
  const times = found.map((search) => search.seconds).sort((a, b) => a - b);
  const shown = [times[times.length >> 1], times.at(-1)].map((time) => time?.toFixed(2) ?? 'never');
  return [markdownText(names[i]), `${found.length}`, ...shown];
});
const reliable = finds.filter((found) => found.length >= needed).length;
const command = ['node dist/reports/publishing/catch-rate.js', ...process.argv.slice(2)].join(' ');
const page = [
  '# How often the checker catches a fault',
  `**${reliable} of ${names.length}** faulty maps are caught with at least ${needed} of ${seeds.length} seeds, in ${seconds} s each and with no saved counterexample. In all, ${formatCount(finds.flat().length)} of ${formatCount(searches.length)} searches found the fault.`,
  markdownTable([['faulty map', 'seeds', 'median s', 'longest s'], ...rows], 'lrrr'),
  'The first four are libraries from npm; the rest are in `properties/faulty/`. The generators were tuned on these maps, so the rate on other faults may be lower. Times are taken in a process that is already warm, and leave out shrinking. They include the run under way when the budget ends, and the replay that confirms the failure, so one can exceed the budget.',
  '## Speed on small maps',
  markdownTable([['map', 'steps checked per second'], ...speeds], 'lr'),
  'Each step is generated, run on the map and on the oracle, and judged. Maps are filled to at most 40 keys.',
  `Made by ${markdownCode(command)} with seeds 1 to ${seeds.length}, two at a time, on ${machineText(thisMachine())}.`,
];
writeFileAtomically(join(values.out, 'catch-rate.md'), `${page.join('\n\n')}\n`);
console.log(page[1]);
process.exitCode = reliable === names.length ? 0 : 1;
