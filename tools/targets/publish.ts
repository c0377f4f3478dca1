// Measures the built-in maps against their speed and memory targets. Naming parts measures those
// again and keeps the others; --redraw measures nothing.
//
//   npm run publish:targets -- [PART...] [--seed N] [--redraw] [--out DIR]

import { existsSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { builtInDataset } from '../../benchmarks/datasets/built-in.ts';
import { Series } from '../../benchmarks/engine/series.ts';
import { thisMachine } from '../../benchmarks/machine.ts';
import { sourceNamed } from '../../benchmarks/peers/index.ts';
import type { Cell } from '../../benchmarks/results/schema.ts';
import { prepareExperiment } from '../../benchmarks/workloads/experiment.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { outFlag, seedFlag } from '../publish/page.ts';
import { targetsPage } from './page.ts';
import {
  deleteMost,
  direct,
  longestSet,
  type PlannedSeries,
  plan,
  targetParts,
  targetResultsSchema,
} from './plan.ts';

const limits = { setUpSeconds: 120, taskSeconds: 240, heapMegabytes: 8192 };

async function measure(
  { dataset, size, rounds, lineup }: PlannedSeries,
  seed: number,
): Promise<Cell[]> {
  const keys = builtInDataset(dataset, size, seed);
  const candidates = Object.keys(lineup);
  const names = [...new Set(Object.values(lineup).flat())].filter(
    (name) => name !== 'prefix' || keys.keyType === 'string',
  );
  const own: string[] = names.filter((name) => name === deleteMost || name === longestSet);
  const experiment = prepareExperiment(
    keys,
    names.filter((name) => !own.includes(name)),
    { seed, milliseconds: 100, limits },
  );
  const usual = experiment(
    Object.fromEntries(candidates.map((it) => [it, sourceNamed(it.replace(direct, ''))])),
  ).plan;
  const series = new Series({
    ...usual,
    module: new URL('./set-up', import.meta.url),
    tasks: [...usual.tasks, ...own],
    inputFor: (candidate, tasks) => ({
      ...Object(usual.inputFor(candidate, tasks)),
      direct: candidate.endsWith(direct),
    }),
  });
  for (let round = 0; round < rounds; round++) {
    await series.round(candidates, (candidate, task) => lineup[candidate].includes(task), {
      latency: 0,
    });
  }
  return series.cells;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: seedFlag, redraw: { type: 'boolean' }, out: outFlag },
});
const unknown = positionals.find((word) => !targetParts.some((part) => part === word));
if (unknown !== undefined) {
  console.error(
    `there is no part named ${JSON.stringify(unknown)}; choose from ${targetParts.join(', ')}`,
  );
  process.exit(2);
}
const file = `${values.out}/targets`;
const named: readonly string[] = positionals.length > 0 ? positionals : targetParts;
const chosen = values.redraw ? [] : named;
const saved = existsSync(`${file}.json`)
  ? targetResultsSchema.parse(JSON.parse(readFileSync(`${file}.json`, 'utf8')))
  : undefined;
const series = saved?.series.filter(({ part }) => !chosen.includes(part)) ?? [];
// Parts that are kept say which seed and machine the page names.
const results = {
  seed: Number(values.seed),
  machine: thisMachine(),
  ...(series.length > 0 && saved),
  series,
};

for (const planned of plan.filter(({ part }) => chosen.includes(part))) {
  const { part, dataset, size } = planned;
  console.error(`${part}: ${dataset}, ${size} keys, at ${Math.round(process.uptime())} s`);
  series.push({ part, dataset, cells: await measure(planned, results.seed) });
  writeFileAtomically(`${file}.json`, `${JSON.stringify(results)}\n`);
}
writeFileAtomically(`${file}.md`, targetsPage(results));
