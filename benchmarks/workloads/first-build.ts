import { liveBytes } from '../sampling/memory.ts';
import type { Outcome, Task } from '../sampling/task.ts';
import type { TimedMap } from './calls.ts';
import type { Loader } from './loader.ts';

/** The map that a process works on, and what building it showed. */
export interface FirstBuild {
  map: TimedMap;
  milliseconds: number;
  bytesPerKey?: number;
}

/** From this size, one build is long enough to time, and dwarfs the code compiled on the way. */
const largeMap = 100_000;
/** Small maps are weighed as copies that hold this many keys between them. */
const keysToWeigh = 10_000;

export function firstBuild(loader: Loader, weigh: boolean): FirstBuild {
  if (!weigh) return timedBuild(loader);
  const copies = Math.ceil(keysToWeigh / loader.size);
  const buildCopies = (): FirstBuild[] => Array.from({ length: copies }, () => timedBuild(loader));
  // Compiled code is on the heap too, so a small map is built once before it is weighed.
  const warmUp = loader.size < largeMap ? buildCopies() : [];
  const before = liveBytes();
  const builds = buildCopies();
  const bytes = Math.max(0, liveBytes() - before);
  // Used here, so that the first maps are alive at both weighings.
  const [first] = [...builds, ...warmUp];
  return { ...first, bytesPerKey: bytes / (copies * loader.size) };
}

function timedBuild(loader: Loader): FirstBuild {
  const entries = loader.entries();
  const started = performance.now();
  const map = loader.build(entries);
  return { map, milliseconds: performance.now() - started };
}

/** Times building `builds` maps, unless the first build has already told the answer. */
export function bulkLoad(loader: Loader, first: FirstBuild, builds: number): Task | Outcome {
  const note = loader.candidate.from ? undefined : 'through set, one key at a time';
  const isWhole = (map: TimedMap): boolean =>
    loader.seemsRight(map, loader.size, loader.contents.keys.at(-1));
  if (loader.size >= largeMap) {
    if (!isWhole(first.map)) return { status: 'wrong-checksum', note: 'keys are missing' };
    const value = (first.milliseconds * 1e6) / loader.size;
    return { status: 'measured', value, ...(note && { note }) };
  }
  let inputs: ReturnType<Loader['entries']>[] = [];
  let maps: TimedMap[] = [];
  return {
    operations: builds,
    itemsPerOperation: loader.size,
    note,
    prepare(from, to) {
      maps = [];
      inputs = Array.from({ length: to - from }, () => loader.entries());
    },
    run() {
      for (const entries of inputs) maps.push(loader.build(entries));
      return 0;
    },
    isRight: () => maps.every(isWhole),
  };
}
