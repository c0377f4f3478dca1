import { z } from 'zod';
import type { DatasetName } from '../../benchmarks/datasets/built-in.ts';
import { machineSchema } from '../../benchmarks/machine.ts';
import { cellSchema } from '../../benchmarks/results/schema.ts';
import { firstFill } from '../../benchmarks/workloads/building-tasks.ts';
import { memory, memoryAfterChurn } from '../../benchmarks/workloads/memory-names.ts';
import { directCalls } from './direct-calls.ts';

export const targetParts = ['tree', 'small', 'trie', 'hashed-tree', 'adapters', 'pauses'] as const;
export type TargetPart = (typeof targetParts)[number];

export const targetResultsSchema = z.object({
  seed: z.number(),
  machine: machineSchema,
  series: z.array(
    z.object({ part: z.enum(targetParts), dataset: z.string(), cells: z.array(cellSchema) }),
  ),
});

export type TargetResults = z.infer<typeof targetResultsSchema>;

/** The workloads of each candidate. */
type TasksByCandidate = Record<string, readonly string[]>;

export const deleteMost = 'delete-most';
export const longestSet = 'longest-set';
export const longestSetKeys = 10_000_000;
/** Ends the name of a peer that is called without its adapter. */
export const direct = ' (direct)';

export const triePeers = ['mnemonist', 'minisearch'];
export const trieWorkloads = ['fill', 'get', 'delete', 'prefix'];
export const treeWorkloads = [...trieWorkloads, 'floor'];

const strings: DatasetName[] = ['words', 'paths', 'urls', 'ips'];
const all: DatasetName[] = [...strings, 'floats'];

function each(candidates: readonly string[], workloads: string[]): TasksByCandidate {
  return Object.fromEntries(candidates.map((candidate) => [candidate, workloads]));
}

const bulk = [memory, 'iterate', 'bulk-load', deleteMost];
const trees = (more: string[]): TasksByCandidate => ({
  ...each(['tree', 'sorted-btree'], [...treeWorkloads, ...bulk, ...more]),
  'js-sdsl': treeWorkloads,
});

/** The maps that take a million keys one by one in minutes, or in gigabytes, have no place in `pauses`. */
const growing = ['tree', 'hashed-tree', 'trie', 'native-map', 'sorted-btree'];

type PlanRow = [TargetPart, DatasetName[], size: number, rounds: number, TasksByCandidate];

const rows: PlanRow[] = [
  ['tree', all, 100_000, 3, trees([memoryAfterChurn])],
  ['tree', all, 100_000, 3, each(['tree', 'sorted-btree', 'js-sdsl'], [firstFill])],
  ['tree', all, 1_000_000, 2, trees([])],
  ['small', all, 100, 3, each(['tree', 'sorted-btree'], treeWorkloads)],
  ['trie', strings, 100_000, 2, each(['trie', ...triePeers], [...trieWorkloads, memory])],
  ['hashed-tree', all, 100_000, 4, each(['hashed-tree', 'native-map'], ['get'])],
  ['hashed-tree', all, 1_000_000, 3, each(['hashed-tree', 'native-map'], ['get'])],
];
for (const [peer, calls] of Object.entries(directCalls)) {
  rows.push(['adapters', ['words'], 10_000, 5, each([peer, peer + direct], Object.keys(calls))]);
}
for (const map of growing) rows.push(['pauses', ['words'], 10, 2, { [map]: [longestSet] }]);

export const plan = rows.flatMap(([part, datasets, size, rounds, lineup]) =>
  datasets.map((dataset) => ({ part, dataset, size, rounds, lineup })),
);

export type PlannedSeries = (typeof plan)[number];
