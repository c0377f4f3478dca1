import type { CheckResult, Failure } from '../../properties/result.ts';
import { combineCounts } from '../../support/counts.ts';
import { CannotRun } from '../../support/errors.ts';
import type { Comparison, Results } from './schema.ts';
import { otherMachines, refuseMismatch, type Saved } from './shards.ts';

/** Joins the complete, ordered shards of a check or a comparison. */
export function mergeResults(files: readonly Saved<Results>[]): Results {
  const shards = files.map(({ results }) => results);
  const { shard: _, ...first } = shards[0];
  const merged = { ...first, ...otherMachines(shards), candidates: mergeChecks(shards) };
  if (first.comparison === undefined) return merged;
  const comparison = mergeComparisons(files, first.comparison);
  const candidates = comparison.entrants.map(({ name }) => {
    const checked = merged.candidates.find((result) => result.name === name);
    if (checked === undefined) throw lacking(`the checks of ${name}`);
    return checked;
  });
  return { ...merged, candidates, comparison };
}

/** Shards take candidates in turn, so taking one from each in turn restores their order. */
function mergeChecks(shards: readonly Results[]): CheckResult[] {
  const byName = new Map<string, CheckResult>();
  const turns = Math.max(...shards.map(({ candidates }) => candidates.length));
  for (let turn = 0; turn < turns; turn++) {
    for (const result of shards.flatMap(({ candidates }) => candidates[turn] ?? [])) {
      const earlier = byName.get(result.name);
      byName.set(result.name, earlier ? joinChecks(earlier, result) : result);
    }
  }
  return [...byName.values()];
}

/** For a candidate whose runs were shared out. */
function joinChecks(a: CheckResult, b: CheckResult): CheckResult {
  const sum = (x: number, y: number): number => x + y;
  const isNew = (failure: Failure): boolean =>
    !a.failures.some(({ code }) => code === failure.code);
  const methods = combineCounts(a.coverage.methods, b.coverage.methods, sum);
  const notes = [...new Set([a, b].flatMap(({ coverage }) => coverage.notes ?? []))];
  const notOffered = [...new Set([...a.coverage.notOffered, ...b.coverage.notOffered])];
  return {
    ...a,
    status: a.status === 'failed' ? a.status : b.status,
    failures: [...a.failures, ...b.failures.filter(isNew)],
    coverage: {
      ...a.coverage,
      runs: a.coverage.runs + b.coverage.runs,
      steps: a.coverage.steps + b.coverage.steps,
      largestSize: Math.max(a.coverage.largestSize, b.coverage.largestSize),
      replayed: Math.max(a.coverage.replayed, b.coverage.replayed),
      keyTypes: [...new Set([...a.coverage.keyTypes, ...b.coverage.keyTypes])],
      methods,
      ...(notes.length > 0 && { notes }),
      notOffered: notOffered.filter((method) => !Object.hasOwn(methods, method)),
      edgeCases: combineCounts(a.coverage.edgeCases, b.coverage.edgeCases, sum),
    },
  };
}

function mergeComparisons(files: readonly Saved<Results>[], first: Comparison): Comparison {
  refuseMismatch(files, 'keys', ({ comparison }) => comparison?.dataset);
  refuseMismatch(files, 'candidates', ({ comparison }) => comparison?.entrants);
  refuseMismatch(files, 'workloads', ({ comparison }) => comparison?.workloads);
  const parts = files.flatMap(({ results }) => results.comparison ?? []);
  const all = parts.flatMap(({ cells }) => cells);
  const cells = first.workloads.flatMap(({ name: workload }) =>
    first.entrants.map(({ name }) => {
      const found = all.filter((cell) => cell.workload === workload && cell.candidate === name);
      if (found.length !== 1) throw lacking(`exactly one result for ${name} in ${workload}`);
      return found[0];
    }),
  );
  const sweep = parts.flatMap((part) => part.sweep);
  return { ...first, cells, sweep, memory: parts.flatMap(({ memory }) => memory) };
}

function lacking(what: string): CannotRun {
  return new CannotRun(`the shards do not hold ${what}; run every shard again with the same flags`);
}
