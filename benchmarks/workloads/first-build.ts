import { liveBytes } from '../sampling/memory.ts';
import type { Outcome, Task } from '../sampling/task.ts';
import { processorTime } from '../sampling/timer.ts';
import type { TimedMap } from './calls.ts';
import type { Loader } from './loader.ts';

/** The map that a process works on, and what building it showed. */
export interface FirstBuild {
  map: TimedMap;
  /** Absent where copies were built: the bulk load of a small map is timed in batches. */
  milliseconds?: number;
  bytesPerKey?: number;
}

/** From this size, one build is long enough to time, and dwarfs the code compiled on the way. */
const largeMap = 100_000;
/** A small map is weighed as copies: enough for this many keys, or as many as take this long. */
const weighing = { keys: 200_000, milliseconds: 100 };
/** Compiled code is on the heap too, so a small map is first built until that is there. */
const warmingUp = { keys: 50_000, milliseconds: 40 };

export function firstBuild(loader: Loader, weigh: boolean): FirstBuild {
  if (!weigh) return timedBuild(loader);
  if (loader.size < largeMap) return weighCopies(loader);
  const before = liveBytes();
  const built = timedBuild(loader);
  return { ...built, bytesPerKey: Math.max(0, liveBytes() - before) / loader.size };
}

function weighCopies(loader: Loader): FirstBuild {
  const warmUp = copies(loader, warmingUp);
  const before = liveBytes();
  const maps = copies(loader, weighing);
  const bytes = Math.max(0, liveBytes() - before);
  // Used here, so that the first maps are alive at both weighings.
  return { map: warmUp[0], bytesPerKey: bytes / (maps.length * loader.size) };
}

function copies(loader: Loader, enough: typeof weighing): TimedMap[] {
  const maps: TimedMap[] = [];
  const end = processorTime() + enough.milliseconds;
  do maps.push(loader.build());
  while (maps.length * loader.size < enough.keys && processorTime() < end);
  return maps;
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
  if (loader.size >= largeMap && first.milliseconds !== undefined) {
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
