import { z } from 'zod';
import { checkResultSchema } from '../../properties/result.ts';
import { runSchema } from '../results/schema.ts';
import { gateSchema } from './schema.ts';

/** The results of `mapcheck gate`. */
export const gateResultsSchema = runSchema.extend({
  kind: z.literal('gate'),
  candidates: z.array(checkResultSchema),
  gate: gateSchema,
});

export type GateResults = z.infer<typeof gateResultsSchema>;
