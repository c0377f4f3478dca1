// Measures how far the engine can be trusted, and writes that into docs/measuring.md.
//
//   npm run publish:accuracy

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { builtInDataset } from '../../benchmarks/datasets/built-in.ts';
import { thisMachine } from '../../benchmarks/machine.ts';
import { sourceNamed } from '../../benchmarks/peers/index.ts';
import { rankWorkload } from '../../benchmarks/results/ranking.ts';
import type { Comparison } from '../../benchmarks/results/schema.ts';
import { pairedRatio } from '../../benchmarks/statistics/estimator.ts';
import { prepareExperiment } from '../../benchmarks/workloads/experiment.ts';
import { operations } from '../../benchmarks/workloads/operations.ts';
import { markdownTable } from '../../reports/text/markdown.ts';
import { machineText, ratioText } from '../../reports/wording.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { formatChange, formatCount } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { candidateSource } from '../calibration/injections.ts';
import { replaceFigures, runComparison } from './command.ts';

const folder = temporaryFolder().path;
const longRunWorker = fileURLToPath(new URL('./long-run-worker.js', import.meta.url));
const rounds = 8;

function compare(
  words: string[],
  seed: number,
): { comparison: Comparison; candidates: []; seconds: number } {
  const started = performance.now();
  const { comparison } = runComparison([...words, '--seed', `${seed}`], folder);
  if (comparison === undefined) throw new Error('the results hold no comparison');
  return { comparison, candidates: [], seconds: Math.round((performance.now() - started) / 1000) };
}

function agreement(): string {
  const runs = [1, 2].map((seed) => compare([], seed));
  const [first, second] = runs.map((run) =>
    run.comparison.workloads.flatMap(({ name }) => {
      const { ranks } = rankWorkload(run, name);
      const tree = ranks.find(({ candidate }) => candidate === 'tree')?.nanoseconds ?? Number.NaN;
      return ranks.map((it) => ({ ...it, name, log: Math.log(it.nanoseconds / tree) }));
    }),
  );
  const gaps = first
    .flatMap(({ name, candidate, log }) => {
      const other =
        second.find((it) => it.name === name && it.candidate === candidate)?.log ?? Infinity;
      return candidate !== 'tree' && Math.abs(log + other) / 2 <= Math.log(3)
        ? Math.abs(log - other)
        : [];
    })
    .sort((a, b) => a - b);
  const at = (share: number): string =>
    formatChange(Math.exp(gaps[Math.ceil(gaps.length * share) - 1])).slice(1);
  const undecided = [first, second].map(
    (ranks) =>
      new Set(ranks.filter(({ verdict }) => verdict === 'unclear').map(({ name }) => name)).size,
  );
  return `Two default comparisons with different seeds took ${runs.map((run) => run.seconds).join(' and ')} s. Their ${gaps.length} ratios within 3× of \`tree\` differ by ${at(0.5)} (median) and ${at(0.9)} (90th percentile). They left ${undecided.join(' and ')} of ${runs[0].comparison.workloads.length} workloads with no clear difference.`;
}

function coverage(): string {
  const files = ['a', 'b'].map((name) => join(folder, `${name}.mjs`));
  for (const [i, file] of files.entries())
    writeFileSync(file, candidateSource(undefined, 0).replace('calibrated', `copy ${i}`));
  const workloads = operations.flatMap(({ name, keyType }) =>
    keyType === 'number' ? [] : ['--workload', name],
  );
  const { cells } = compare(
    [...files, ...workloads, '--size', '10000', '--check-time', '0.1', '--measure-time', '100'],
    1,
  ).comparison;
  const ratios = cells.flatMap(({ ratio }) => (ratio && ratio.high > ratio.low ? ratio : []));
  return `Between two copies of \`tree\`, the 95% interval takes in 1 in ${ratios.filter(({ low }) => low <= 1).length} of ${ratios.length} workloads.`;
}

async function againstLongRuns(size: number): Promise<string[][]> {
  const names = ['tree', 'native-map', 'js-sdsl'];
  const sources = Object.fromEntries(names.map((name) => [name, sourceNamed(name)]));
  const series = prepareExperiment(builtInDataset('words', size, 1), ['get'], {
    seed: 1,
    milliseconds: 80,
  })(sources);
  const alone = names.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    await series.round(names);
    for (const i of new Random(round).shuffle([...names.keys()])) {
      alone[i].push(Number(execFileSync(process.execPath, [longRunWorker, names[i], `${size}`])));
    }
  }
  const sliced = names.map((name) => series.cellOf(name, 'get')?.samples ?? []);
  return [1, 2].map((i) => {
    const [engine, long] = [sliced, alone].map((times) =>
      pairedRatio(times[0].map((tree, round) => [tree, times[i][round]])),
    );
    return [
      names[i],
      formatCount(size),
      ratioText(engine),
      ratioText(long),
      formatChange(engine.estimate / long.estimate),
    ];
  });
}

const header = [
  '`get`, over that of `tree`',
  'keys',
  'in slices',
  'in long separate runs',
  'difference',
];
const figures = [
  markdownTable(
    [header, ...(await againstLongRuns(10_000)), ...(await againstLongRuns(274_137))],
    'lr',
  ),
  agreement(),
  coverage(),
  `Measured on ${machineText(thisMachine())}.`,
].join('\n\n');
replaceFigures('docs/measuring.md', figures);
console.log(figures);
