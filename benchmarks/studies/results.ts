import { z } from 'zod';
import { cellSchema as comparedCellSchema, runSchema } from '../results/schema.ts';

const measureSchema = z.object({
  name: z.string(),
  /** `share-wrong` is the share of queries that got a wrong answer, from 0 to 1. */
  unit: z.enum(['nanoseconds', 'bytes', 'share-wrong']),
});

const cellSchema = z.object({
  strategy: z.string(),
  measure: z.string(),
  status: comparedCellSchema.shape.status,
  /** Why it was not measured. */
  note: z.string().optional(),
  /** One from each process. Empty unless measured. */
  samples: z.array(z.number().nonnegative()),
  rounds: comparedCellSchema.shape.rounds,
});

const tableSchema = z.object({
  name: z.string(),
  /** Says what the keys and the queries are. */
  title: z.string(),
  strategies: z.array(z.string()),
  measures: z.array(measureSchema),
  cells: z.array(cellSchema),
});

const measurementsSchema = z.object({
  name: z.string(),
  question: z.string(),
  size: z.int().positive(),
  /** How many processes measured each cell. */
  rounds: z.int().positive(),
  notes: z.array(z.string()),
  tables: z.array(tableSchema),
});

/** The results of `mapcheck compare --study`. */
export const studyResultsSchema = runSchema.extend({
  kind: z.literal('study'),
  /** The strategies. One has failed if it crashed, or its answers missed their checksum. */
  candidates: z.array(
    z.object({ name: z.string(), status: z.enum(['passed', 'failed']), failures: z.tuple([]) }),
  ),
  study: measurementsSchema.extend({ conclusion: z.string() }),
});

export type Measure = z.infer<typeof measureSchema>;
export type StudyCell = z.infer<typeof cellSchema>;
export type StudyTable = z.infer<typeof tableSchema>;
export type Measurements = z.infer<typeof measurementsSchema>;
export type StudyResults = z.infer<typeof studyResultsSchema>;
