import { z } from 'zod';

/** One call, as JSON. docs/counterexamples.md says how keys and values are written. */
export const storedStepSchema = z.object({
  method: z.string(),
  args: z.array(z.unknown()),
  /** Which map is called, where there are several. The first is 0. */
  map: z.number().int().nonnegative().optional(),
  /** The map that `clone` makes. */
  into: z.number().int().nonnegative().optional(),
  /** The iterator that the call opens, and leaves unread, or that `next` or `return` calls. */
  iterator: z.number().int().nonnegative().optional(),
  /** The returned entries are overwritten, which must not change the map. */
  overwritesResult: z.boolean().optional(),
  /** The write is held back, and made inside the next `forEach`, when that visits this key. */
  visiting: z.unknown().optional(),
  /** The error that a call with a bad argument must throw. Such steps are for built-in maps. */
  throws: z.enum(['TypeError', 'RangeError']).optional(),
});

export const failureSchema = z.object({
  kind: z.enum([
    'wrong-answer',
    'error',
    'invariant',
    'endless',
    'hang',
    'crash',
    'out-of-memory',
    'unhandled-rejection',
  ]),
  /** The method of the last step. */
  method: z.string(),
  /** One line, such as `get gave a wrong answer`. */
  summary: z.string(),
  keyType: z.string(),
  /** One item per call. The last is the one that failed. */
  steps: z.array(storedStepSchema),
  /** The steps as JavaScript, with invisible characters escaped and long fills as loops. */
  code: z.string(),
  expected: z.string(),
  actual: z.string(),
  /** The candidate field to declare if the failure is a limit by design. */
  hint: z.string().optional(),
  /** False when the time for shrinking ran out, so that some step may be needless. */
  minimal: z.boolean(),
  /** The saved counterexample. `checkMap` saves one only when it is given a folder. */
  file: z.string().optional(),
});

/** What ran of the candidate's own code. */
const codeCoverageSchema = z.object({
  /** The files that were measured, from the working folder. */
  files: z.array(z.string()),
  /** How many functions were seen in them. */
  functions: z.number(),
  /** What never ran, by file and line. */
  unreached: z.array(
    z.object({
      file: z.string(),
      line: z.number(),
      endLine: z.number(),
      kind: z.enum(['function', 'branch']),
      /** The function, or the one that holds the branch. It is empty for one without a name. */
      name: z.string(),
    }),
  ),
});

export const coverageSchema = z.object({
  runs: z.number(),
  steps: z.number(),
  largestSize: z.number(),
  /** How many saved counterexamples were replayed first. */
  replayed: z.number(),
  keyTypes: z.array(z.string()),
  /** Checked calls of each method that is offered. Zero means that it was not checked. */
  methods: z.record(z.string(), z.number()),
  notOffered: z.array(z.string()),
  /** How many steps met each edge case. */
  edgeCases: z.record(z.string(), z.number()),
  /** Sentences on limits that the candidate met, which count as no failure. */
  notes: z.array(z.string()).optional(),
  /** On a pass by a candidate that was loaded in a process of its own. */
  code: codeCoverageSchema.optional(),
});

/** How a package or a class was matched with the interface. Each `call` is the library's own. */
const inferredSchema = z.object({
  /** The expression that makes a map. */
  from: z.string(),
  /** The candidate file that was written for it, which counterexamples import. */
  file: z.string(),
  matches: z.array(z.object({ method: z.string(), call: z.string() })),
  /** The name fitted but the answer did not, so the method was not checked. */
  mismatches: z.array(
    z.object({ method: z.string(), call: z.string(), expected: z.string(), actual: z.string() }),
  ),
  notes: z.array(z.string()),
});

/** What checking one candidate found. */
export const checkResultSchema = z.object({
  name: z.string(),
  /** What names the candidate on the command line. */
  argument: z.string().optional(),
  status: z.enum(['passed', 'failed']),
  /** The candidate answered with promises. */
  asynchronous: z.boolean().optional(),
  failures: z.array(failureSchema),
  coverage: coverageSchema,
  inferred: inferredSchema.optional(),
});

export type StoredStep = z.infer<typeof storedStepSchema>;
export type Failure = z.infer<typeof failureSchema>;
export type Coverage = z.infer<typeof coverageSchema>;
export type CheckResult = z.infer<typeof checkResultSchema>;
export type CodeCoverage = z.infer<typeof codeCoverageSchema>;
export type Inferred = z.infer<typeof inferredSchema>;
