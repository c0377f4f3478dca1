import { z } from 'zod';
import { machineSchema } from '../../benchmarks/machine.ts';

const runSchema = z.object({
  seed: z.number(),
  seconds: z.number(),
  verdict: z.enum(['passed', 'failed', 'inconclusive', 'could not run']),
  /** The cells that failed it. */
  failedCells: z.array(z.string()),
  /** Why nothing was measured. */
  problem: z.string().optional(),
  /** The planted cell's first pairs, which are taken whatever they show. */
  firstPairs: z.array(z.tuple([z.number(), z.number()])),
});

const caseRecordSchema = z.object({
  flags: z.array(z.string()),
  dose: z.number(),
  machine: machineSchema,
  runs: z.array(runSchema),
});

/** Every calibration run so far, by case. */
export const calibrationSchema = z.object({
  formatVersion: z.literal(1),
  cases: z.record(z.string(), caseRecordSchema),
});

export type RunRecord = z.infer<typeof runSchema>;
export type CaseRecord = z.infer<typeof caseRecordSchema>;
export type Calibration = z.infer<typeof calibrationSchema>;
