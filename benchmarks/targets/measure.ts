import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { temporaryFolder } from '../../properties/runtime/cleanup.ts';
import type { Dataset } from '../datasets/dataset.ts';
import { sampleTasks } from '../sampling/process.ts';
import { turnOrder } from '../sampling/turns.ts';
import { materialOf } from './material.ts';
import type { Input } from './subject.ts';

/** Rivals on one dataset at one size. */
export interface Heat {
  dataset: string;
  size: number;
  /** By rival, then by measure, one value for each process: nanoseconds, or bytes for each key. */
  samples: Record<string, Record<string, number[]>>;
  /** What could not be measured, and why. */
  mishaps: string[];
}

/** The measures to take of each rival, in order. `memory left` must follow `delete`. */
export type Lineup = Record<string, readonly string[]>;

const limits = { setUpSeconds: 60, taskSeconds: 90, heapMegabytes: 8192 };

export async function runHeat(
  name: string,
  dataset: Dataset,
  lineup: Lineup,
  { seed, rounds }: { seed: number; rounds: number },
): Promise<Heat> {
  const folder = temporaryFolder();
  const file = join(folder.path, 'material');
  writeFileSync(file, serialize(materialOf(dataset, seed)));
  const heat: Heat = { dataset: name, size: dataset.keys.length, samples: {}, mishaps: [] };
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
