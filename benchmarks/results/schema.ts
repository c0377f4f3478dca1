import { z } from 'zod';
import { checkResultSchema } from '../../properties/result.ts';
import type { Shard } from '../../support/shard.ts';
import { shellCommand } from '../../support/shell.ts';
import { machineSchema, thisMachine } from '../machine.ts';

export const formatVersion = 1;

const count = z.int().nonnegative();

/** How the samples were taken. Without it they were taken one after another, and are unpaired. */
const methodSchema = z.object({
  /** `interleaved`. Results of two methods cannot be merged. */
  name: z.string(),
  /** Whether the processes of each round were held to one core. */
  pinned: z.boolean(),
  /** `processor` leaves out the time for which other programs had the core. */
  clock: z.enum(['processor', 'wall']),
});

/** An estimate with its interval. */
export const ratioSchema = z.object({ estimate: z.number(), low: z.number(), high: z.number() });

/** In nanoseconds, from single calls. Each figure was reached in at least two processes. */
export const latencySchema = z.object({
  p50: z.number(),
  p99: z.number(),
  p999: z.number(),
  max: z.number(),
});

/** What every `results.json` has. Each kind of result extends it. */
export const runSchema = z.object({
  formatVersion: z.literal(formatVersion),
  seed: count,
  /** The shell command that repeats the run. */
  command: z.string(),
  machine: machineSchema,
  method: methodSchema.optional(),
  /** Where merged shards ran on machines of other kinds. */
  otherMachines: z.array(machineSchema).optional(),
  shard: z.object({ index: z.int().positive(), count: z.int().positive() }).optional(),
});

const spreadSchema = z.object({ least: count, median: count, most: count });

/** The shape of a set of keys. It holds no key, so that a report is safe to share. */
const keyProfileSchema = z.object({
  /** Distinct keys. */
  count,
  duplicates: count,
  /** In UTF-16 code units. This and the next two are for string keys only. */
  length: spreadSchema.optional(),
  /** How many units each key shares with the key before it. */
  sharedPrefix: spreadSchema.optional(),
  /** How many keys have a character outside ASCII. */
  nonAscii: count.optional(),
});

const datasetLabelSchema = z.object({
  /** A built-in dataset, or the name of the user's file without its folder. */
  name: z.string(),
  origin: z.enum(['real', 'generated', 'file']),
  keyType: z.enum(['string', 'number']),
  /** How many keys were measured: fewer than the profile's count where they were sampled down. */
  size: count,
  profile: keyProfileSchema,
  /** Sentences on how the keys were read or sampled. */
  notes: z.array(z.string()),
});

const candidateLabelSchema = z.object({
  /** The name of an item in `candidates`. */
  name: z.string(),
  origin: z.enum(['built-in', 'peer', 'file']),
  /** How to get the map into a program. */
  importLine: z.string().optional(),
});

const workloadLabelSchema = z.object({
  name: z.string(),
  /** What one operation is. */
  description: z.string(),
  /** Set where the workload needs other keys than the run's. The advice leaves it out. */
  otherKeys: z.string().optional(),
});

const outcome = {
  candidate: z.string(),
  /** How many keys the map held. */
  size: count,
  status: z.enum([
    'measured',
    'timed-out',
    'not-offered',
    'wrong-checksum',
    'crashed',
    'over-limit',
  ]),
  /** Why it was not measured, or how the candidate did the job where that differs. */
  note: z.string().optional(),
};

export const cellSchema = z.object({
  ...outcome,
  workload: z.string(),
  /** Nanoseconds per operation, one from each process. Empty unless measured. */
  samples: z.array(z.number().positive()),
  /** The round of each sample. Those of one round were taken in the same milliseconds. */
  rounds: z.array(count).optional(),
  /** Over the time of the workload's fastest, at 95%. One round gives no interval, and no ratio. */
  ratio: ratioSchema.optional(),
  latency: latencySchema.optional(),
});

const memoryCellSchema = z.object({ ...outcome, bytesPerKey: z.number().nonnegative().optional() });

/** A shard has every label, and its own share of `cells`, `sweep` and `memory`. */
export const comparisonSchema = z.object({
  dataset: datasetLabelSchema,
  access: z.enum(['uniform', 'skewed']),
  quick: z.boolean(),
  entrants: z.array(candidateLabelSchema),
  workloads: z.array(workloadLabelSchema),
  /** One for each entrant and workload, at the dataset's size. */
  cells: z.array(cellSchema),
  /** Cells at smaller sizes. With `cells` they give time against size. */
  sweep: z.array(cellSchema),
  memory: z.array(memoryCellSchema),
  /** The workload `memory-after-churn`, on a sample of the keys where they are many. */
  memoryAfterChurn: z.array(memoryCellSchema).optional(),
  /** Peers that were asked for and are not installed. */
  leftOut: z.array(z.object({ name: z.string(), install: z.string() })),
});

/** The results of `mapcheck check`, and with `comparison` those of `mapcheck compare`. */
export const resultsSchema = runSchema.extend({
  kind: z.enum(['check', 'compare']),
  candidates: z.array(checkResultSchema),
  comparison: comparisonSchema.optional(),
});

export type RunLabel = z.infer<typeof runSchema>;
export type Method = z.infer<typeof methodSchema>;
export type Latency = z.infer<typeof latencySchema>;
export type KeyProfile = z.infer<typeof keyProfileSchema>;
export type DatasetLabel = z.infer<typeof datasetLabelSchema>;
export type CandidateLabel = z.infer<typeof candidateLabelSchema>;
export type WorkloadLabel = z.infer<typeof workloadLabelSchema>;
export type Cell = z.infer<typeof cellSchema>;
export type CellStatus = Cell['status'];
export type MemoryCell = z.infer<typeof memoryCellSchema>;
export type Comparison = z.infer<typeof comparisonSchema>;
export type Results = z.infer<typeof resultsSchema>;

/**
 * The fields that every result starts with.
 *
 * @param words what follows `mapcheck` in the command, less `--seed` and `--shard`
 */
export function describeRun(
  words: readonly string[],
  run: { seed: number; shard?: Shard },
): RunLabel {
  return {
    formatVersion,
    seed: run.seed,
    command: shellCommand(['mapcheck', ...words, '--seed', String(run.seed)]),
    machine: thisMachine(),
    ...(run.shard && { shard: run.shard }),
  };
}
