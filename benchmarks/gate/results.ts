import { z } from 'zod';
import { checkResultSchema } from '../../properties/result.ts';
import { runSchema } from '../results.ts';
import { gateSchema } from './schema.ts';

/** The results of `mapcheck gate`. */
export const gateResultsSchema = runSchema.extend({
  kind: z.literal('gate'),
  candidates: z.array(
    checkResultSchema.extend({
      /** What names the candidate on the command line. */
      argument: z.string(),
    }),
  ),
  gate: gateSchema,
});

export type GateResults = z.infer<typeof gateResultsSchema>;
