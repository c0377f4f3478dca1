import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { builtInDataset } from '../../benchmarks/datasets/built-in.ts';
import { sampleTasks } from '../../benchmarks/sampling/process.ts';
import { turnOrder } from '../../benchmarks/sampling/turns.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { materialOf } from './material.ts';
import type { Heat, PlannedHeat } from './plan.ts';
import type { Input } from './subject.ts';

const limits = { setUpSeconds: 60, taskSeconds: 90, heapMegabytes: 8192 };

/** Rivals take turns, each in a fresh process. */
export async function runHeat(planned: PlannedHeat, seed: number): Promise<Heat> {
  const { part, dataset: name, size, rounds, lineup } = planned;
  const dataset = builtInDataset(name, size, seed);
  const folder = temporaryFolder();
  const file = join(folder.path, 'material');
  writeFileSync(file, serialize(materialOf(dataset, seed)));
  const heat: Heat = { part, dataset: name, size: dataset.keys.length, samples: {}, mishaps: [] };
  for (let round = 0; round < rounds; round++) {
    for (const rival of turnOrder(Object.keys(lineup), seed, round)) {
      const outcomes = await sampleTasks({
        module: new URL('./subject', import.meta.url),
        input: { rival, file } satisfies Input,
        tasks: lineup[rival],
        milliseconds: 100,
        limits,
      });
      heat.samples[rival] ??= {};
      for (const [measure, outcome] of outcomes) {
        const samples = heat.samples[rival];
        if (outcome.status === 'measured')
          samples[measure] = [...(samples[measure] ?? []), outcome.value];
        else if (outcome.status !== 'not-offered')
          heat.mishaps.push(`${rival}, ${measure}: ${outcome.note}`);
      }
    }
  }
  folder.remove();
  return heat;
}
