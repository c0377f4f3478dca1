import { CannotRun } from '../../support/errors.ts';
import type { GateResults } from '../gate/results.ts';
import type { Gate } from '../gate/schema.ts';
import { gateVerdict, idleMaps } from '../gate/verdict.ts';

/** What all shards of one run have in common. */
const settings: Record<string, (gate: Gate) => unknown> = {
  base: (gate) => gate.base.commit ?? gate.base.name,
  threshold: (gate) => gate.thresholdPercent,
  '--strict': (gate) => gate.strict,
  'number of cells': (gate) => gate.plannedCells,
};

/** Joins all shards of one gate run. Shards of different runs are refused. */
export function mergeGateResults(shards: readonly GateResults[]): GateResults {
  const { shard: _, ...run } = shards[0];
  const candidates = shards.flatMap((results) => results.candidates);
  return { ...run, candidates, gate: mergeGates(shards.map((results) => results.gate)) };
}

function mergeGates(gates: readonly Gate[]): Gate {
  refuseMismatch(gates);
  const cells = gates.flatMap((gate) => gate.cells);
  const merged = {
    ...gates[0],
    cells,
    removals: distinct(
      gates.flatMap((gate) => gate.removals),
      ({ map, kind, name }) => [map, kind, name],
    ),
    unmeasured: distinct([...gates.flatMap((gate) => gate.unmeasured), ...idleMaps(cells)]),
    notes: distinct(gates.flatMap((gate) => gate.notes)),
  };
  refuseMissingCells(merged);
  return { ...merged, verdict: gateVerdict(merged) };
}

function refuseMismatch(gates: readonly Gate[]): void {
  for (const [name, read] of Object.entries(settings)) {
    const values = [...new Set(gates.map(read))];
    if (values.length > 1) {
      throw new CannotRun(
        `the shards differ in their ${name} (${values.join(' and ')}); give every shard the same flags`,
      );
    }
  }
}

function refuseMissingCells({ cells, plannedCells, unmeasured }: Gate): void {
  // A shard that finds a map wrong measures none of its cells, and the gate fails anyway.
  if (unmeasured.some(({ cause }) => cause === 'failed checks')) return;
  const found = distinct(cells, ({ map, workload }) => [map, workload]).length;
  if (found === plannedCells && found === cells.length) return;
  throw new CannotRun(
    `the shards hold ${cells.length} results for ${found} of ${plannedCells} cells; run every shard again with the same flags`,
  );
}

function distinct<T>(items: T[], identity: (item: T) => unknown = (item) => item): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(identity(item)), item])).values()];
}
