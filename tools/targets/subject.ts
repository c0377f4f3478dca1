import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import type { Dataset } from '../../benchmarks/datasets/dataset.ts';
import { liveBytes } from '../../benchmarks/sampling/memory.ts';
import type { Outcome, SetUp, Task } from '../../benchmarks/sampling/task.ts';
import { type Quiz, queryTask } from '../../benchmarks/studies/tasks.ts';
import { type Rival, rivalNamed } from './rivals.ts';

/** The keys and queries of one dataset, typed as if they were strings. */
export interface Material {
  keyType: Dataset['keyType'];
  /** Shuffled. */
  keys: string[];
  values: Int32Array;
  /** Shuffles of the indexes of `keys`: one for each of the maps that a pass of writes goes over. */
  setOrders: Int32Array[];
  deleteOrders: Int32Array[];
  quizzes: Partial<Record<'get' | 'floor' | 'prefix' | 'anyTen', Quiz<string>>>;
}

export interface Input {
  rival: string;
  file: string;
}

/** The share of the keys that `delete` removes, before `memory left` weighs the rest. */
const deletedShare = 0.9;
const passMilliseconds = 250;
/** Compiling is a large share of the first passes, so every rival makes at least this many writes. */
const leastWrites = 250_000;
/** A pass of this many writes is long enough to stand alone. */
const manyWrites = 500_000;
/** A forced collection leaves the next pass some milliseconds of work, which would swamp a shorter one. */
const writesWorthCollecting = 50_000;

const keptAlive: unknown[] = [];
const notOffered: Outcome = { status: 'not-offered', note: 'it has no such method' };
const wrongEntries: Outcome = { status: 'wrong-checksum', note: 'it holds the wrong entries' };

/** Writes are timed in whole passes, so that splits, growth and collection all count. */
export const setUp: SetUp<Input> = ({ rival: name, file }) => {
  const material: Material = deserialize(readFileSync(file));
  const { keys, values, setOrders, deleteOrders, quizzes } = material;
  const rival = rivalNamed(name, material.keyType);
  const total = values.reduce((sum, value) => (sum + value) | 0, 0);
  const count = keys.length * setOrders.length;
  const deletions = Math.floor(keys.length * deletedShare);
  const doomed = deleteOrders.map((order) =>
    structuredClone(Array.from(order.subarray(0, deletions), (i) => keys[i])),
  );
  const entries = keys.map((key, i): [string, number] => [key, values[i]]);
  let maps: unknown[] = [];

  const fill = (): void => {
    maps = setOrders.map((order) => {
      const map = rival.create();
      for (let i = 0; i < order.length; i++) rival.set(map, keys[order[i]], values[order[i]]);
      return map;
    });
  };
  const drain = (): void => {
    for (const [i, map] of maps.entries()) for (const key of doomed[i]) rival.delete(map, key);
  };
  const clear = (): void => {
    maps = [];
  };
  const holds = (index: number): boolean => rival.get(maps[0], keys[index]) === values[index];
  const isFull = (): boolean => deleteOrders[0].subarray(0, 1000).every(holds);
  const isDrained = (): boolean =>
    deleteOrders[0].every((index, i) => i % 97 > 0 || holds(index) === i >= deletions);
  const filled = (): unknown => {
    if (maps.length === 0 || !isFull()) fill();
    return maps[0];
  };
  // Unlike the growth of the heap, this leaves out compiled code, which can outweigh a small map.
  const freedByDropping = (): Outcome => {
    const before = liveBytes();
    clear();
    return { status: 'measured', value: (before - liveBytes()) / count };
  };
  // With no map of a rival left alive, V8 would drop its compiled code between two passes.
  keptAlive.push(rival.create());
  for (const key of keys.slice(0, 100)) rival.set(keptAlive[0], key, 1);
  const empty = liveBytes();

  const measures: Record<string, () => Task | Outcome> = {
    'first fill'() {
      const taken = timedPass(clear, fill, isFull, count);
      return taken === undefined ? wrongEntries : { status: 'measured', value: taken / count };
    },
    set: () => fastestPass(clear, fill, isFull, count),
    memory() {
      filled();
      return { status: 'measured', value: (liveBytes() - empty) / count };
    },
    'memory held'() {
      filled();
      return freedByDropping();
    },
    get: () => readTask(rival.get, filled(), quizzes.get),
    floor: () => readTask(rival.floor, filled(), quizzes.floor),
    prefix: () => readTask(rival.prefix, filled(), rival.anyTen ? quizzes.anyTen : quizzes.prefix),
    iterate: () => scanTask(rival.entries && sumOfEntries, rival, filled(), keys.length, total),
    forEach: () => scanTask(rival.forEach && sumOfVisits, rival, filled(), keys.length, total),
    delete: () => fastestPass(filled, drain, isDrained, deletions * setOrders.length),
    'memory left': freedByDropping,
    'bulk load'() {
      const { load } = rival;
      if (load === undefined) return notOffered;
      const loadAll = (): void => {
        maps = setOrders.map(() => load(entries));
      };
      return fastestPass(clear, loadAll, isFull, count);
    },
  };
  return (measure) => measures[measure]();
};

/** Nanoseconds an operation in the fastest pass. */
function fastestPass(
  prepare: () => void,
  pass: () => void,
  isRight: () => boolean,
  operations: number,
): Outcome {
  let fastest = Infinity;
  const least = operations < manyWrites ? Math.max(3, leastWrites / operations) : 1;
  for (let passes = 0, spent = 0; passes < least || spent < passMilliseconds * 1e6; passes++) {
    const nanoseconds = timedPass(prepare, pass, isRight, operations);
    if (nanoseconds === undefined) return wrongEntries;
    fastest = Math.min(fastest, nanoseconds);
    spent += nanoseconds;
  }
  return { status: 'measured', value: fastest / operations };
}

/** Nanoseconds for one pass, or `undefined` if it left the wrong entries. */
function timedPass(
  prepare: () => void,
  pass: () => void,
  isRight: () => boolean,
  operations: number,
): number | undefined {
  prepare();
  if (operations >= writesWorthCollecting) globalThis.gc?.();
  const started = performance.now();
  pass();
  const nanoseconds = (performance.now() - started) * 1e6;
  return isRight() ? nanoseconds : undefined;
}

function readTask(
  read: ((map: unknown, query: string) => number | undefined) | undefined,
  map: unknown,
  quiz: Quiz<string> | undefined,
): Task | Outcome {
  return read && quiz ? queryTask(quiz, (query) => read(map, query) ?? 0) : notOffered;
}

function scanTask(
  sum: ((rival: Rival, map: unknown) => number) | undefined,
  rival: Rival,
  map: unknown,
  size: number,
  total: number,
): Task | Outcome {
  if (sum === undefined) return notOffered;
  const quiz = { queries: Array(100).fill(0), expected: Array(100).fill(total) };
  return { ...queryTask(quiz, () => sum(rival, map)), itemsPerOperation: size };
}

function sumOfEntries(rival: Rival, map: unknown): number {
  let sum = 0;
  for (const entry of rival.entries?.(map) ?? []) sum = (sum + entry[1]) | 0;
  return sum;
}

function sumOfVisits(rival: Rival, map: unknown): number {
  let sum = 0;
  rival.forEach?.(map, (value) => {
    sum = (sum + value) | 0;
  });
  return sum;
}
