import { z } from 'zod';
import type { DatasetName } from '../../benchmarks/datasets/built-in.ts';
import { machineSchema } from '../../benchmarks/machine.ts';
import { implementationNames } from '../../impls/registry.ts';

/** The measures to take of each rival, in order. `first fill` leads, and `memory left` follows `delete`. */
export type Lineup = Record<string, readonly string[]>;

export const parts = ['tree', 'small', 'trie', 'hashed-tree', 'growth'] as const;
export type Part = (typeof parts)[number];

const heatSchema = z.object({
  part: z.enum(parts),
  dataset: z.string(),
  size: z.number(),
  /** By rival, then by measure, one value for each process: nanoseconds, or bytes for each key. */
  samples: z.record(z.string(), z.record(z.string(), z.array(z.number()))),
  /** What could not be measured, and why. */
  mishaps: z.array(z.string()),
});

/** Rivals on one dataset at one size. */
export type Heat = z.infer<typeof heatSchema>;

export const targetResultsSchema = z.object({
  formatVersion: z.literal(1),
  seed: z.number(),
  machine: machineSchema,
  heats: z.array(heatSchema),
});

export type TargetResults = z.infer<typeof targetResultsSchema>;

export interface PlannedHeat {
  part: Part;
  dataset: DatasetName;
  size: number;
  rounds: number;
  lineup: Lineup;
}

export const treeOperations = ['set', 'get', 'delete', 'floor', 'prefix'];
export const trieOperations = ['set', 'get', 'delete', 'prefix'];
export const wholeMapOperations = ['iterate', 'forEach', 'bulk load'];

const strings: DatasetName[] = ['words', 'paths', 'urls', 'ips'];
const all: DatasetName[] = [...strings, 'floats'];
const pointCalls = ['set', 'get', 'floor', 'prefix', 'delete'];
const everything = [
  'set',
  'memory',
  'get',
  'floor',
  'prefix',
  'iterate',
  'forEach',
  'delete',
  'bulk load',
];
const trieCalls = ['set', 'memory', 'get', 'prefix', 'delete'];
const growthCalls = ['set', 'memory held', 'get', 'floor', 'prefix', 'delete', 'memory left'];

function each(rivals: readonly string[], measures: string[]): Lineup {
  return Object.fromEntries(rivals.map((rival) => [rival, measures]));
}

function heats(
  part: Part,
  datasets: DatasetName[],
  roundsAt: Record<number, number>,
  lineup: Lineup,
): PlannedHeat[] {
  return Object.entries(roundsAt).flatMap(([size, rounds]) =>
    datasets.map((dataset) => ({ part, dataset, size: Number(size), rounds, lineup })),
  );
}

function withFirstFill(lineup: Lineup): Lineup {
  const rivals = Object.entries(lineup);
  return Object.fromEntries(rivals.map(([rival, rest]) => [rival, ['first fill', ...rest]]));
}

const trees = { ...each(['tree', 'sorted-btree'], everything), 'js-sdsl': pointCalls };
const tries = each(['trie', 'mnemonist', 'minisearch'], trieCalls);

/** Larger heats get fewer rounds: a peer takes up to a minute to build a million long keys. */
export const plan: PlannedHeat[] = [
  ...heats('tree', all, { 100000: 3 }, withFirstFill(trees)),
  ...heats('tree', all, { 1000000: 2 }, trees),
  ...heats('small', all, { 100: 3 }, each(['tree', 'sorted-btree'], pointCalls)),
  ...heats('trie', strings, { 100000: 2 }, withFirstFill(tries)),
  ...heats('trie', strings, { 1000000: 1 }, tries),
  ...heats(
    'hashed-tree',
    all,
    { 100000: 3, 1000000: 2 },
    each(['hashed-tree', 'native-map'], ['get']),
  ),
  ...heats('growth', ['words'], { 10000: 2, 100000: 2 }, each(implementationNames, growthCalls)),
];
