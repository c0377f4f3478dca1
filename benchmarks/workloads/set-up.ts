import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import type { CandidateSource, LoadedCandidate } from '../../properties/candidate/candidate.ts';
import { loadCandidate } from '../../properties/candidate/load.ts';
import type { Dataset } from '../datasets/dataset.ts';
import { freshCopies } from '../engine/fresh-copies.ts';
import { measureMemory } from '../engine/memory.ts';
import { holdScatteredPages } from '../engine/scattered-pages.ts';
import { notOffered, type Sample, type Tasks, type TimedTask } from '../engine/task.ts';
import { buildingTasks, firstFill } from './building-tasks.ts';
import { MapLoader, type TimedMap } from './loader.ts';
import { memory } from './memory-names.ts';
import type { Contents, WorkloadScript } from './script.ts';
import { scriptTask } from './script-task.ts';

export interface WorkloadInput {
  source: CandidateSource;
  keyType: Dataset['keyType'];
  contentsFile: string;
  /** By workload. */
  scriptFiles: Map<string, string>;
  tasks: readonly string[];
}

const notTimed = 'not timed: it is asynchronous';

/** Gives a task in place of the usual one of that name, or nothing to leave it be. */
export type OwnTasks = (
  name: string,
  loader: MapLoader,
  maps: TimedMap[],
  script?: WorkloadScript,
) => TimedTask | Sample | undefined;

/** Loads one candidate and fills one of its maps, in the process that then times it. */
export async function setUp(input: WorkloadInput, own?: OwnTasks): Promise<Tasks> {
  const candidate = await loadCandidate(input.source);
  const contents: Contents = deserialize(readFileSync(input.contentsFile));
  const refusal = refusalOf(candidate, input.keyType, contents);
  if (refusal) return () => notOffered(refusal);
  holdScatteredPages(contents.values.length);
  const loader = new MapLoader(candidate, contents);
  if (loader.standard.isAsync) return () => notOffered(notTimed);
  try {
    const build = input.tasks.includes(firstFill) ? () => loader.create() : () => loader.build();
    const { built, bytesPerKey } = input.tasks.includes(memory)
      ? measureMemory(build, loader.size)
      : { built: build(), bytesPerKey: 0 };
    const maps = [built];
    // All now, and kept: dropped scripts would bring on a full collection in some later task.
    const scripts = new Map(
      [...input.scriptFiles]
        .filter(([name]) => input.tasks.includes(name))
        .map(([name, file]): [string, WorkloadScript] => [name, deserialize(readFileSync(file))]),
    );
    return (name) => {
      if (name === memory) return { status: 'measured', value: bytesPerKey };
      const script = scripts.get(name);
      const task = own?.(name, loader, maps, script);
      return (
        task ?? (script ? scriptTask(script, loader, maps) : buildingTasks[name](loader, maps[0]))
      );
    };
  } catch (error) {
    // That is how a built-in map refuses keys beyond its stated limits.
    if (!(candidate.builtIn && error instanceof RangeError)) throw error;
    return () => ({ status: 'over-limit', note: error.message });
  }
}

function refusalOf(
  candidate: LoadedCandidate,
  keyType: Dataset['keyType'],
  { keys, values }: Contents,
): string | undefined {
  if (candidate.builtIn) return undefined;
  const { keyTypes, maxSize, storesValues } = candidate;
  if (!keyTypes.includes(keyType)) return `it takes no ${keyType} keys`;
  // Inserts add an eighth.
  if ((values.length * 9) / 8 > maxSize) return `it holds at most ${maxSize} keys; lower --size`;
  if (
    candidate.acceptsKey &&
    freshCopies(keys, 0, values.length).some((key) => !candidate.acceptsKey?.(key))
  ) {
    return 'acceptsKey rejects some of these keys';
  }
  if (
    storesValues &&
    candidate.acceptsValue &&
    values.some((it) => !candidate.acceptsValue?.(it))
  ) {
    return 'it takes no numbers as values';
  }
  return undefined;
}
