export const exitCodes = {
  passed: 0,
  /** A wrong answer or a regression. */
  failed: 1,
  couldNotRun: 2,
  /** With `--strict` only. */
  inconclusive: 3,
} as const;
