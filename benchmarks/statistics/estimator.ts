import { mean, tQuantile, variance } from './interval.ts';

/** How many times as long one thing takes as another. */
export interface Estimate {
  estimate: number;
  low: number;
  high: number;
}

/** How often the true ratio may lie below the interval, and how often above it. */
export interface Risk {
  below: number;
  above: number;
}

/** The logarithms of one candidate's samples, by round. */
export type Logs = Map<number, number>;

/** A sum of squared deviations, and its degrees of freedom. */
type Spread = [squares: number, freedom: number];

const ninetyFivePercent: Risk = { below: 0.025, above: 0.025 };
/** With fewer rounds than this in common, two candidates say too little of their own noise. */
const roundsToStandAlone = 3;

function spreadOf(...groups: (readonly number[])[]): Spread {
  const usable = groups.filter((group) => group.length > 1);
  const total = (of: (group: readonly number[]) => number): number =>
    usable.reduce((sum, group) => sum + of(group), 0);
  return [
    total((group) => variance(group) * (group.length - 1)),
    total((group) => group.length - 1),
  ];
}

/** A t interval about `centre`, whose variance is that of one value times `weight`. */
function interval(
  centre: number,
  [squares, freedom]: Spread,
  weight: number,
  risk: Risk,
): Estimate {
  const margin = (chance: number): number =>
    freedom < 1
      ? Infinity
      : tQuantile(1 - chance, freedom) * Math.sqrt((squares / freedom) * weight);
  return {
    estimate: Math.exp(centre),
    low: Math.exp(centre - margin(risk.below)),
    high: Math.exp(centre + margin(risk.above)),
  };
}

/**
 * The second of each pair over the first: the trimmed mean of the log ratios, with its t interval
 * (Tukey and McLaughlin). Now and then V8 compiles one process's code far worse, and that would
 * otherwise widen the interval for the rest of the run. One pair gives no bounds.
 */
export function pairedRatio(
  pairs: readonly (readonly [number, number])[],
  risk = ninetyFivePercent,
): Estimate {
  const logs = pairs.map(([first, second]) => Math.log(second / first)).sort((a, b) => a - b);
  // About a sixth from each end, but none of the first seven, which have no freedom to spare.
  const cut = Math.max(0, Math.floor((logs.length - 2) / 6));
  const kept = logs.slice(cut, logs.length - cut);
  const [squares] = spreadOf(
    logs.map((log) => Math.min(Math.max(log, kept[0]), kept[kept.length - 1])),
  );
  return interval(mean(kept), [squares, kept.length - 1], 1 / kept.length, risk);
}

/**
 * `own` over `baseline` with a 95% interval, from their log ratios within rounds.
 * All have been through `withoutDrift` together.
 *
 * @param others further candidates, which lend their noise where the two share too few rounds
 */
export function ratioInRounds(own: Logs, baseline: Logs, others: readonly Logs[]): Estimate {
  const differences = (logs: Logs): number[] =>
    [...logs].flatMap(([round, log]) =>
      baseline.has(round) ? log - (baseline.get(round) ?? 0) : [],
    );
  const shared = differences(own);
  const borrowed = shared.length < roundsToStandAlone ? others.map(differences) : [];
  const weight = shared.length > 0 ? 1 / shared.length : 2;
  const centre = levelOf(own) - levelOf(baseline);
  return interval(centre, spreadOf(shared, ...borrowed), weight, ninetyFivePercent);
}

/**
 * The same for results that name no method, whose samples were taken one after another:
 * a two-sample t interval, with the variance pooled over all candidates.
 */
export function unpairedRatio(own: Logs, baseline: Logs, others: readonly Logs[]): Estimate {
  const spread = spreadOf(...[own, baseline, ...others].map((logs) => [...logs.values()]));
  const centre = levelOf(own) - levelOf(baseline);
  return interval(centre, spread, 1 / own.size + 1 / baseline.size, ninetyFivePercent);
}

export function levelOf(logs: Logs): number {
  return mean([...logs.values()]);
}

/**
 * Takes the machine's speed in each round out of the samples, so that candidates that sat out
 * some rounds compare fairly with the rest. It is the least-squares fit of a level for each
 * candidate and a shift for each round, and changes no log ratio within a round.
 */
export function withoutDrift(all: readonly Logs[]): Logs[] {
  const adjusted = all.map((logs) => new Map(logs));
  const rounds = new Set(all.flatMap((logs) => [...logs.keys()]));
  for (let pass = 0, largest = 1; largest > 1e-7 && pass < 500; pass++) {
    const levels = new Map(adjusted.map((logs) => [logs, levelOf(logs)]));
    largest = 0;
    for (const round of rounds) {
      const present = adjusted.filter((logs) => logs.has(round));
      const shift = mean(present.map((logs) => (logs.get(round) ?? 0) - (levels.get(logs) ?? 0)));
      for (const logs of present) logs.set(round, (logs.get(round) ?? 0) - shift);
      largest = Math.max(largest, Math.abs(shift));
    }
  }
  return adjusted;
}
