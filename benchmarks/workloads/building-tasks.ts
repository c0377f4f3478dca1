// The workloads that build or empty maps of their own, and so have no script. A small batch
// starts with room in the young generation: a collection in it would mostly copy what it was given.

import type { Key } from '../datasets/dataset.ts';
import { collectGarbage, collectYoungGarbage, measureMemory } from '../engine/memory.ts';
import { notOffered, type Sample, type TimedTask } from '../engine/task.ts';
import type { MapLoader, TimedMap } from './loader.ts';
import { memoryAfterChurn } from './memory-names.ts';
import { clearedSize } from './operations.ts';

/** The first fill of a process, with all the compiling that it waits for. It must be the only task. */
export const firstFill = 'first-fill';

/** From this size, one build is too long for a slice, and is a one-shot task. */
const largeMap = 100_000;
/** A batch of fewer keys than this is too quick to time, so it covers several small maps. */
const shortestBatch = 1024;
const churnPasses = 3;

export const buildingTasks: Record<
  string,
  (loader: MapLoader, map: TimedMap) => TimedTask | Sample
> = {
  'bulk-load': bulkLoad,
  fill(loader) {
    if (loader.size < largeMap) return fill(loader);
    for (let i = 0; i < 3; i++) loader.fill(20_000);
    return { ...fill(loader), shots: shotsFor(loader), isLong: true };
  },
  [firstFill]: (loader) => ({ ...fill(loader), shots: 1, singleCalls: false }),
  clone,
  clear,
  [memoryAfterChurn]: afterChurn,
};

function shotsFor({ size }: MapLoader): number {
  return Math.ceil(250_000 / size);
}

function bulkLoad(loader: MapLoader): TimedTask {
  const isLarge = loader.size >= largeMap;
  let inputs: [Key, number][][] = [];
  let maps: TimedMap[] = [];
  return {
    operations: Math.ceil((4 * shortestBatch) / loader.size),
    itemsPerOperation: loader.size,
    shots: isLarge ? shotsFor(loader) : undefined,
    isLong: isLarge,
    note: loader.offers('from') ? undefined : 'through set, one key at a time',
    prepare(from, to) {
      maps = [];
      inputs = Array.from({ length: to - from }, () => loader.entries(loader.freshKeys()));
      if (isLarge) collectGarbage();
    },
    run() {
      for (const entries of inputs) maps.push(loader.build(entries));
      return 0;
    },
    isRight: () => maps.every((map) => loader.isWhole(map)),
    finish() {
      [inputs, maps] = [[], []];
    },
  };
}

/** Whole passes only, so that every split, growth and rehash on the way counts. */
function fill(loader: MapLoader): TimedTask {
  const { size, values } = loader;
  const copies = Math.ceil(shortestBatch / size);
  let keys: Key[][] = [];
  let maps: TimedMap[] = [];
  return {
    operations: size * copies,
    period: size * copies,
    singleCalls: true,
    prepare() {
      [keys, maps] = [[], []];
      collectYoungGarbage(1);
      keys = Array.from({ length: copies }, () => loader.freshKeys());
      maps = keys.map(() => loader.create());
      if (size >= largeMap) collectGarbage();
    },
    run(from, to) {
      for (let i = from; i < to; i++) {
        const copy = (i / size) | 0;
        maps[copy].set(keys[copy][i - copy * size], values[i - copy * size]);
      }
      return 0;
    },
    isRight: () => maps.every((map) => loader.isWhole(map)),
    finish() {
      [keys, maps] = [[], []];
    },
  };
}

function clone(loader: MapLoader, map: TimedMap): TimedTask | Sample {
  if (!loader.offers('clone')) return notOffered('it has no clone');
  let copy = map;
  return {
    operations: shortestBatch,
    singleCalls: true,
    run(from, to) {
      for (let i = from; i < to; i++) copy = map.clone();
      return 0;
    },
    isRight: () => loader.isWhole(copy),
  };
}

function clear(loader: MapLoader): TimedTask | Sample {
  if (!loader.offers('clear')) return notOffered('it has no clear');
  const maps: TimedMap[] = [];
  return {
    operations: 128,
    prepare(from, to) {
      maps.length = 0;
      collectYoungGarbage(1);
      for (let i = from; i < to; i++)
        maps[i - from] = loader.fill(Math.min(clearedSize, loader.size));
    },
    run(from, to) {
      for (let i = from; i < to; i++) maps[i - from].clear();
      return 0;
    },
    isRight: () => loader.seemsRight(maps[0], 0),
  };
}

function afterChurn(loader: MapLoader): Sample {
  if (!loader.offers('delete')) return notOffered('it has no delete');
  const { keys, values, size } = loader;
  const { bytesPerKey, built } = measureMemory(() => {
    const map = loader.fill();
    // An eighth at a time, so that nodes do empty and merge, and the size stays steady.
    const step = Math.ceil(size / 8);
    for (let pass = 0; pass < churnPasses; pass++) {
      for (let start = 0; start < size; start += step) {
        const end = Math.min(size, start + step);
        for (let i = start; i < end; i++) map.delete(keys[i]);
        for (let i = start; i < end; i++) map.set(keys[i], values[i]);
      }
    }
    return map;
  }, size);
  if (loader.isWhole(built)) return { status: 'measured', value: bytesPerKey };
  return { status: 'wrong-checksum', note: 'keys are missing' };
}
