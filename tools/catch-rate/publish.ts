import { loadavg } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { defaultSeconds } from '../../properties/search/check.ts';
import { markdownCode, markdownTable, markdownText } from '../../reports/text/markdown.ts';
import { formatCount } from '../../support/numbers.ts';
import { faultyMaps, heldOutMaps } from '../faulty/index.ts';
import { machineHere, outFlag, writePage } from '../publish/page.ts';
import { faultyLibraries } from './measure.ts';
import { searchEach } from './searches.ts';

const { values } = parseArgs({
  options: {
    seeds: { type: 'string', default: '5' },
    'tuned-seeds': { type: 'string' },
    out: outFlag,
  },
});
const worker = new URL('./worker', import.meta.url);
const seconds = defaultSeconds;

/** Seeds start at 101, since the tuning and the tests use low ones. */
async function measure(maps: readonly { name: string }[], seedCount: number) {
  const orders = maps.flatMap(({ name }) =>
    Array.from({ length: seedCount }, (_, i) => ({ name, seed: 101 + i, seconds })),
  );
  const outcomes = await searchEach(worker, orders);
  const rows = maps.map(({ name }) => {
    const caught = outcomes.filter(({ failed }, i) => failed && orders[i].name === name);
    const times = caught.map((outcome) => outcome.seconds).sort((a, b) => a - b);
    const shown = [times[times.length >> 1], times.at(-1)].map((it) => it?.toFixed(1) ?? 'never');
    return [markdownText(name), `${caught.length} of ${seedCount}`, ...shown];
  });
  const count = outcomes.filter(({ failed }) => failed).length;
  const rate = count / orders.length;
  return {
    rate,
    summary: `**${(rate * 100).toFixed(1)}%** (${count} of ${orders.length} searches, on ${maps.length} faulty maps)`,
    table: markdownTable([['faulty map', 'seeds', 'median s', 'longest s'], ...rows], 'lrrr'),
  };
}

const [tree] = await searchEach(worker, [{ name: 'tree', seed: 101, seconds }]);
const heldOut = await measure(heldOutMaps, Number(values.seeds));
const tuned = await measure(
  [...(await faultyLibraries()), ...faultyMaps],
  Number(values['tuned-seeds'] ?? values.seeds),
);
const command = ['npm run publish:catch-rate --', ...process.argv.slice(2)].join(' ');
const page = [
  '# How often the checker catches a fault',
  `In ${seconds} s, with no saved counterexample, a check catches ${heldOut.summary} of the faults that were held out from tuning, and ${tuned.summary} of those that it was tuned on. On ${markdownCode('tree')} it generates, runs and judges ${formatCount(tree.steps / tree.seconds)} steps a second, over runs of all sizes.`,
  '## Held out',
  'These are half of the faults in `tools/faulty/injected/`, drawn by a seeded split before the generators were tuned, and not run during the tuning. One author wrote both the faults and the generators, so the rate on faults of kinds that nobody thought of will be lower.',
  heldOut.table,
  '## Tuned on',
  'The first four are libraries from npm.',
  tuned.table,
  '## Method',
  'The budget and the times are the processor time of the main thread of one warm process, so load on the machine does not shorten a search. A search stops at its first failure. Its time leaves out shrinking, and takes in the run under way when the budget ends and the replay that confirms the failure, so it can exceed the budget.',
  `Made by ${markdownCode(command)} on ${machineHere()}, at a load average of ${Math.round(loadavg()[2])}. Load slows the steps too, through the caches.`,
];
writePage(join(values.out, 'catch-rate.md'), page);
console.log(page[1]);
process.exitCode = heldOut.rate >= 0.95 && !tree.failed ? 0 : 1;
