import { z } from 'zod';
import { latencySchema, ratioSchema } from '../results/schema.ts';

/** One workload of one map, or its memory, compared between base and head. */
const cellSchema = z.object({
  map: z.string(),
  /** A workload's name, or `memory` or `memory-after-churn`, for which `slower` means larger and `faster` smaller. */
  workload: z.string(),
  dataset: z.string(),
  size: z.number(),
  verdict: z.enum([
    'faster',
    'slower',
    'within',
    'inconclusive',
    // Head crashed or gave a wrong checksum while it was being measured.
    'broken',
    // Only head can run the workload; only the base can; neither can.
    'no base',
    'withdrawn',
    'not offered',
  ]),
  /** Head over base, so above 1 is slower or larger. */
  ratio: ratioSchema.optional(),
  /** Head's single calls, and the base's. They are shown, and decide nothing. */
  latency: latencySchema.optional(),
  baseLatency: latencySchema.optional(),
  /** Each pair's `[base, head]`, in nanoseconds an operation or bytes a key. */
  pairs: z.array(z.tuple([z.number(), z.number()])),
  /** The fresh pairs that were taken because `pairs` said slower. Only these can find it so. */
  confirmation: z.array(z.tuple([z.number(), z.number()])),
  /** What happened, where the ratio does not say. */
  detail: z.string().optional(),
  /** The config file's reason for letting this regression pass. */
  accepted: z.string().optional(),
  /** Repeats this cell alone. */
  command: z.string(),
});

/** Something that the base has and head lacks. */
const removalSchema = z.object({
  map: z.string(),
  kind: z.enum(['map', 'method', 'key type', 'guarantee']),
  name: z.string(),
  accepted: z.string().optional(),
  command: z.string(),
});

/** The `gate` field of results.json. The checks' findings are in `candidates`, as for any run. */
export const gateSchema = z.object({
  verdict: z.enum(['passed', 'failed', 'inconclusive']),
  /** `--base` as given, and the commit if it named one. */
  base: z.object({ name: z.string(), commit: z.string().optional() }),
  thresholdPercent: z.number(),
  strict: z.boolean(),
  /** How many cells the whole run has, over all its shards. */
  plannedCells: z.number(),
  cells: z.array(cellSchema),
  removals: z.array(removalSchema),
  /** Maps that were not measured, and why. */
  unmeasured: z.array(
    z.object({
      map: z.string(),
      cause: z.enum(['no base', 'failed checks', 'no workload', 'not timed']),
    }),
  ),
  /** The maps whose build output at head is older than its sources. Absent if there is none. */
  stale: z.array(z.string()).optional(),
  notes: z.array(z.string()),
});

export type Gate = z.infer<typeof gateSchema>;
export type GateCell = z.infer<typeof cellSchema>;
export type Ratio = z.infer<typeof ratioSchema>;
export type Removal = z.infer<typeof removalSchema>;
