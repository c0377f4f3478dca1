// Makes the published comparison with peers, the README's charts and the figures of
// docs/choosing.md. With --redraw it draws them again from the results that are there.
//
//   npm run publish:comparison -- [--seed N] [--redraw]

import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { budgetFor } from '../../benchmarks/compare/budget.ts';
import { measureComparison } from '../../benchmarks/compare/measure.ts';
import { builtInDataset, type DatasetName } from '../../benchmarks/datasets/built-in.ts';
import { profileOf } from '../../benchmarks/datasets/profile.ts';
import { installedPeers, sourceNamed } from '../../benchmarks/peers/index.ts';
import { type Comparison, type Results, resultsSchema } from '../../benchmarks/results/schema.ts';
import { mixes, parseWorkload } from '../../benchmarks/workloads/workload.ts';
import { implementationNames } from '../../impls/registry.ts';
import { standaloneMemoryChart, standaloneSizeChart } from '../../reports/compare/standalone.ts';
import { renderResults } from '../../reports/render.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { choosingFigures, type MixResults, mixResultsSchema } from './choosing.ts';
import { replaceFigures, runComparison } from './command.ts';
import { seedFlag } from './page.ts';

const folder = 'reports/published/comparison';
const page = 'docs/choosing.md';

const surveySeconds = 230;
const mixRuns: [dataset: DatasetName, size: number, seconds: number][] = [
  ['words', 100_000, 70],
  ['urls', 50_000, 70],
  ['floats', 100_000, 40],
];

const { values } = parseArgs({ options: { seed: seedFlag, redraw: { type: 'boolean' } } });

async function measureMixes(
  { candidates, comparison, seed }: Results,
  [name, size, seconds]: (typeof mixRuns)[number],
): Promise<Comparison> {
  console.error(`mixes on ${name}`);
  const dataset = builtInDataset(name, size, seed);
  const { keyType, keys } = dataset;
  const workloads = Object.keys(mixes)
    .map(parseWorkload)
    .filter((workload) => (workload.keyType ?? keyType) === keyType);
  const sources = [...implementationNames.map(sourceNamed), ...installedPeers().sources];
  const counts = { workloads: workloads.length, candidates: sources.length, keys: keys.length };
  const budget = { ...budgetFor({ quick: false, ...counts }), sweepSizes: [] };
  const deadline = performance.now() + seconds * 1000;
  const plan = { sources, checked: candidates, dataset, workloads, seed, budget, deadline };
  const entrants = comparison?.entrants ?? [];
  const origin = name === 'words' ? 'real' : 'generated';
  return {
    dataset: { name, origin, keyType, size: keys.length, profile: profileOf(keys), notes: [] },
    access: 'uniform',
    quick: false,
    entrants,
    ...(await measureComparison({ ...plan, entrants, access: 'uniform' })),
    leftOut: comparison?.leftOut ?? [],
  };
}

async function measureAll(): Promise<void> {
  console.error('every workload on words');
  rmSync(join(folder, 'counterexamples'), { recursive: true, force: true });
  const time = ['--time', `${surveySeconds}`];
  const survey = runComparison(['--peers', ...time, '--seed', values.seed], folder);
  const { formatVersion, seed, machine } = survey;
  const command = 'npm run publish:comparison';
  const results: MixResults = { formatVersion, seed, command, machine, comparisons: [] };
  for (const run of mixRuns) results.comparisons.push(await measureMixes(survey, run));
  writeFileAtomically(join(folder, 'mixes.json'), `${JSON.stringify(results)}\n`);
}

async function draw(): Promise<void> {
  const read = (name: string): unknown => JSON.parse(readFileSync(join(folder, name), 'utf8'));
  const survey = resultsSchema.parse(read('results.json'));
  const mixResults = mixResultsSchema.parse(read('mixes.json'));
  replaceFigures(page, choosingFigures(survey, mixResults));
  const files = {
    ...(await renderResults(survey)).files,
    'floor.svg': standaloneSizeChart(survey, 'floor'),
    'prefix.svg': standaloneSizeChart(survey, 'prefix'),
    'memory.svg': standaloneMemoryChart(survey),
  };
  for (const [name, text] of Object.entries(files)) writeFileAtomically(join(folder, name), text);
}

if (!values.redraw) await measureAll();
await draw();
