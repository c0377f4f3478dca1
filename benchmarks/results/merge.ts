import type { CheckResult, CodeCoverage, Failure } from '../../properties/result.ts';
import { combineCounts } from '../../support/counts.ts';
import { CannotRun } from '../../support/errors.ts';
import { groupBy } from '../../support/group.ts';
import type { GateResults } from '../gate/results.ts';
import type { Gate } from '../gate/schema.ts';
import { gateVerdict, idleMaps } from '../gate/verdict.ts';
import type { AnyResults } from './read.ts';
import type { Comparison, Results, RunLabel } from './schema.ts';
import { completeSet, refuseMismatch, type Saved } from './shards.ts';

/** The whole run that these files hold: one file as it is, or every shard joined. */
export function mergeResults(given: readonly Saved<AnyResults>[]): AnyResults {
  const files = completeSet(given);
  const { shard, ...first } = files[0].results;
  if (shard === undefined || first.kind === 'study') return files[0].results;
  // A complete set is all of one kind, and a study has no shards.
  const shards = files.map(({ results }) => results as Results | GateResults);
  const run = { ...mergeRuns(shards), candidates: mergeChecks(shards) };
  if (first.kind === 'gate') {
    return { ...first, ...run, gate: mergeGates(files as Saved<GateResults>[]) };
  }
  const merged = { ...first, ...run };
  if (first.comparison === undefined) return merged;
  const comparison = mergeComparisons(files as Saved<Results>[], first.comparison);
  const candidates = comparison.entrants.map(({ name }) => {
    const checked = merged.candidates.find((result) => result.name === name);
    if (checked === undefined) throw lacking(`the checks of ${name}`);
    return checked;
  });
  return { ...merged, candidates, comparison };
}

function distinct<T>(items: readonly T[], identity: (item: T) => unknown = (item) => item): T[] {
  return groupBy(items, identity).map(([first]) => first);
}

/** A merged run names every kind of machine that took part, and the weakest method. */
function mergeRuns(shards: readonly RunLabel[]): Pick<RunLabel, 'otherMachines' | 'method'> {
  // The memory that a system reports varies a little between machines of one kind.
  const [, ...otherMachines] = distinct(
    shards.map(({ machine }) => machine),
    ({ cpu, cores, platform, node }) => [cpu, cores, platform, node],
  );
  const methods = shards.flatMap(({ method }) => method ?? []);
  const { name, clock } = methods.find((each) => each.clock === 'wall') ?? methods[0] ?? {};
  return {
    ...(otherMachines.length > 0 && { otherMachines }),
    ...(name && { method: { name, pinned: methods.every(({ pinned }) => pinned), clock } }),
  };
}

/** Shards take candidates in turn, so taking one from each in turn restores their order. */
function mergeChecks(shards: readonly Pick<Results, 'candidates'>[]): CheckResult[] {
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
  const status = a.status === 'failed' ? a.status : b.status;
  const { code, ...coverage } = a.coverage;
  return {
    ...a,
    status,
    failures: [...a.failures, ...b.failures.filter(isNew)],
    coverage: {
      ...coverage,
      ...(code && b.coverage.code && { code: joinCode(code, b.coverage.code) }),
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

/** What never ran in one shard stays only where the other missed it too, or the code around it. */
function joinCode(a: CodeCoverage, b: CodeCoverage): CodeCoverage {
  type Place = CodeCoverage['unreached'][number];
  const holds = (outer: Place, { file, line, endLine }: Place): boolean =>
    outer.file === file && outer.line <= line && endLine <= outer.endLine;
  const alsoMissed = (own: CodeCoverage, other: CodeCoverage): Place[] =>
    own.unreached.filter(
      (place) =>
        !other.files.includes(place.file) || other.unreached.some((it) => holds(it, place)),
    );
  return {
    files: distinct([...a.files, ...b.files]),
    functions: Math.max(a.functions, b.functions),
    unreached: distinct([...alsoMissed(a, b), ...alsoMissed(b, a)]).sort((x, y) =>
      x.file === y.file ? x.line - y.line : x.file < y.file ? -1 : 1,
    ),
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
  const churned = parts.flatMap(({ memoryAfterChurn }) => memoryAfterChurn ?? []);
  return {
    ...first,
    cells,
    sweep: parts.flatMap(({ sweep }) => sweep),
    memory: parts.flatMap(({ memory }) => memory),
    ...(churned.length > 0 && { memoryAfterChurn: churned }),
  };
}

function mergeGates(files: readonly Saved<GateResults>[]): Gate {
  refuseMismatch(files, 'base', ({ gate }) => gate.base.commit ?? gate.base.name);
  refuseMismatch(files, 'threshold', ({ gate }) => gate.thresholdPercent);
  refuseMismatch(files, '--strict', ({ gate }) => gate.strict);
  refuseMismatch(files, 'number of cells', ({ gate }) => gate.plannedCells);
  const gates = files.map(({ results }) => results.gate);
  const cells = gates.flatMap((gate) => gate.cells);
  const stale = distinct(gates.flatMap((gate) => gate.stale ?? []));
  const merged = {
    ...gates[0],
    ...(stale.length > 0 && { stale }),
    cells,
    removals: distinct(
      gates.flatMap(({ removals }) => removals),
      ({ map, kind, name }) => [map, kind, name],
    ),
    unmeasured: distinct([...gates.flatMap(({ unmeasured }) => unmeasured), ...idleMaps(cells)]),
    notes: distinct(gates.flatMap(({ notes }) => notes)),
  };
  const found = distinct(cells, ({ map, workload }) => [map, workload]).length;
  // A shard that finds a map wrong measures none of its cells, and the gate fails anyway.
  const excused = merged.unmeasured.some(({ cause }) => cause === 'failed checks');
  if (!excused && (found !== merged.plannedCells || found !== cells.length)) {
    throw lacking(`exactly one result for each of ${merged.plannedCells} cells`);
  }
  return { ...merged, verdict: gateVerdict(merged) };
}

function lacking(what: string): CannotRun {
  return new CannotRun(`the shards do not hold ${what}; run every shard again with the same flags`);
}
