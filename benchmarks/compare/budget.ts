import type { ProcessLimits } from '../engine/process.ts';

export interface BudgetRequest {
  quick: boolean;
  /** The user's own time budget. */
  seconds?: number | undefined;
  workloads: number;
  candidates: number;
  keys: number;
}

/** How much a comparison spends on what. */
export interface ComparisonBudget {
  /** The wall-clock budget, checks included. The first round runs whatever it takes. */
  seconds: number;
  /** Further seconds for the close calls that are left. A budget that the user gave has none. */
  overtime: number;
  /** How long each workload is timed in each process. */
  milliseconds: number;
  mostRounds: number;
  limits: Partial<ProcessLimits>;
  /** The sizes of the sweep, where the dataset is larger. */
  sweepSizes: number[];
  /** How many of the leading candidates the sweep covers. */
  sweepCandidates: number;
}

/** The budgets hold for up to this many keys and candidates, and grow in step beyond them. */
const usualKeys = 300_000;
const usualCandidates = 9;

/** With more workloads than this, a run is a survey: it has less time for each. */
const fewWorkloads = 3;

export function budgetFor(request: BudgetRequest): ComparisonBudget {
  const { quick, seconds, workloads, candidates, keys } = request;
  const usual = (quick ? 24 : 125) * Math.max(1, keys / usualKeys);
  const budget = seconds ?? usual * Math.max(1, candidates / usualCandidates);
  const [shortest, longest] = quick ? [16, 60] : [48, 144];
  const patience = Math.max(usual, budget / 2);
  return {
    seconds: budget,
    overtime: quick || seconds !== undefined ? 0 : 55,
    milliseconds: workloads > fewWorkloads ? shortest : longest,
    mostRounds: seconds === undefined ? (quick ? 8 : 40) : 100,
    limits: { setUpSeconds: 3 + patience / 8, taskSeconds: 3 + patience / 16 },
    sweepSizes: (quick ? [100] : [10, 100, 1000, 10_000, 100_000, 1e6]).filter(
      (size) => size * 3 <= keys,
    ),
    sweepCandidates: quick ? 3 : seconds === undefined ? 4 : candidates,
  };
}

/** How many keys a run measures at most, unless it is given a size. */
export function mostKeys(quick: boolean, workloads: number): number {
  if (!quick) return 1_000_000;
  return workloads > fewWorkloads ? 20_000 : usualKeys;
}
