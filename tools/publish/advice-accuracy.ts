// Measures how good the advice of a --quick run is, against a longer run on other keys and queries.
//
//   npm run publish:advice -- [--seed N] [--pairs N] [--seconds N] [--out DIR]

import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { builtInDataset, type DatasetName } from '../../benchmarks/datasets/built-in.ts';
import { sourceNamed } from '../../benchmarks/peers/index.ts';
import { type Ranks, rank } from '../../benchmarks/results/ranking.ts';
import { prepareExperiment } from '../../benchmarks/workloads/experiment.ts';
import type { Access } from '../../benchmarks/workloads/queries.ts';
import { parseWorkload } from '../../benchmarks/workloads/workload.ts';
import { implementationNames } from '../../impls/registry.ts';
import { advise } from '../../reports/compare/advice.ts';
import { markdownCode, markdownTable } from '../../reports/text/markdown.ts';
import { ratioText } from '../../reports/wording.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { formatCount, formatSeconds } from '../../support/numbers.ts';
import { runComparison } from './command.ts';
import { machineHere, outFlag, seedFlag, writePage } from './page.ts';

type AdviceCase = [dataset: DatasetName, size: number, mix: string, access?: Access];

const pairs: AdviceCase[] = [
  ['words', 100_000, 'get=70,prefix=25,set=5'],
  ['words', 50_000, 'autocomplete', 'skewed'],
  ['words', 50_000, 'read-heavy'],
  ['words', 1000, 'write-heavy'],
  ['paths', 20_000, 'routing'],
  ['paths', 20_000, 'range-scan'],
  ['paths', 10_000, 'autocomplete'],
  ['urls', 20_000, 'get=70,prefix=25,set=5'],
  ['urls', 20_000, 'read-heavy', 'skewed'],
  ['urls', 100, 'routing'],
  ['ips', 50_000, 'autocomplete'],
  ['ips', 50_000, 'write-heavy'],
  ['ips', 10_000, 'range-scan'],
  ['uuids', 20_000, 'read-heavy'],
  ['uuids', 10_000, 'floor=50,rank=30,set=10,delete=10'],
  ['dotted-ids', 30_000, 'routing', 'skewed'],
  ['dotted-ids', 30_000, 'count-prefix=60,get=30,set=10'],
  ['floats', 50_000, 'range-scan'],
  ['floats', 50_000, 'write-heavy'],
  ['floats', 10_000, 'nearest=90,set=5,delete=5'],
];

const target = 1.1;
/** Four times as long as in a --quick run. */
const longMilliseconds = 240;
const longRounds = { least: 3, most: 6 };
/** The longer run goes on sampling the maps within this many times of its leader. */
const inContention = 2;

const sources = Object.fromEntries(implementationNames.map((name) => [name, sourceNamed(name)]));

function quickPick([dataset, size, mix, access = 'uniform']: AdviceCase, seed: number): string {
  const flags = { dataset, size, workload: mix, access, seed };
  const words = Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, `${value}`]);
  const out = temporaryFolder();
  const { candidates, comparison } = runComparison(['--quick', ...words], out.path);
  out.remove();
  const pick = comparison && advise({ candidates, comparison }).pick;
  if (pick === undefined) throw new Error(`no map was recommended for ${words.join(' ')}`);
  return pick.candidate;
}

async function longRun(
  pair: AdviceCase,
  pick: string,
  seed: number,
  deadline: number,
): Promise<Ranks & { rounds: number }> {
  const [dataset, size, mix, access] = pair;
  const { name } = parseWorkload(mix);
  const options = { seed, access, milliseconds: longMilliseconds, hopeless: 4 };
  const series = prepareExperiment(builtInDataset(dataset, size, seed), [name], options)(sources);
  const ranking = (): Ranks => rank(series.cells, [name], new Set());
  let close = Object.keys(sources);
  const hasTime = (): boolean =>
    performance.now() + series.secondsFor(close, () => true) * 1000 < deadline;
  while (series.rounds < (hasTime() ? longRounds.most : longRounds.least)) {
    await series.round(close, undefined, { latency: 0 });
    close = ranking()
      .ranks.filter(
        ({ candidate, ratio }, place) =>
          candidate === pick || place < 2 || ratio.estimate < inContention,
      )
      .map(({ candidate }) => candidate);
  }
  return { ...ranking(), rounds: series.rounds };
}

const { values } = parseArgs({
  options: {
    seed: seedFlag,
    pairs: { type: 'string', default: `${pairs.length}` },
    seconds: { type: 'string', default: '960' },
    out: outFlag,
  },
});
const chosen = pairs.slice(0, Number(values.pairs));
const rows: string[][] = [];
let within = 0;
for (const [i, pair] of chosen.entries()) {
  const seed = Number(values.seed) + 2 * i;
  const started = performance.now();
  const pick = quickPick(pair, seed);
  const quickSeconds = (performance.now() - started) / 1000;
  const deadline = (Number(values.seconds) * 1000 * (i + 1)) / chosen.length;
  const { winner, ranks, rounds } = await longRun(pair, pick, seed + 1, deadline);
  const ratio = ranks.find(({ candidate }) => candidate === pick)?.ratio;
  const isWithin = ratio !== undefined && ratio.estimate <= target;
  within += Number(isWithin);
  const [dataset, size, mix, access = 'uniform'] = pair;
  rows.push([
    ...[dataset, formatCount(size), markdownCode(mix), access, pick, formatSeconds(quickSeconds)],
    ...[winner?.candidate ?? 'none', `${rounds}`, ratio ? ratioText(ratio) : 'not measured'],
    isWithin ? 'yes' : '**no**',
  ]);
  console.error(rows[i].join('  '));
}

const header = [
  ...['dataset', 'keys', 'mix', 'access', 'quick pick', 'quick run'],
  ...['best in the longer run', 'samples', 'pick ÷ best', 'within 10%'],
];
const given = process.argv.slice(2);
const command = ['npm run publish:advice', ...(given.length > 0 ? ['--', ...given] : [])];
const page = [
  '# How good the advice is',
  `In **${within} of ${chosen.length}** pairs of dataset and mix, the map that \`mapcheck compare --quick\` recommends is within 10% of the best in an independent longer run.`,
  markdownTable([header, ...rows], 'lrlllrlrrl'),
  `The longer run has another seed, so its keys and queries differ. It times every built-in map for ${longMilliseconds} ms, then takes the number of samples shown of the pick, the two leaders and each map within ${inContention}× of the best. Intervals are at 95%.`,
  `Made by ${markdownCode(command.join(' '))} with seed ${values.seed}, on ${machineHere()}.`,
];
writePage(join(values.out, 'advice-accuracy.md'), page);
console.log(page[1]);
process.exitCode = within === chosen.length ? 0 : 1;
