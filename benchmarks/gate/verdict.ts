import type { Gate, GateCell } from './schema.ts';

/** Whether this cell fails the gate. */
export function failsGate(cell: GateCell): boolean {
  return cell.verdict === 'broken' || (cell.verdict === 'slower' && cell.accepted === undefined);
}

/** Whether this cell fails the gate under `--strict`. */
export function leavesDoubt(cell: GateCell): boolean {
  return ['inconclusive', 'withdrawn'].includes(cell.verdict) && cell.accepted === undefined;
}

/** The maps that offer none of their cells, and so were not compared at all. */
export function idleMaps(cells: readonly GateCell[]): Gate['unmeasured'] {
  return [...new Set(cells.map(({ map }) => map))]
    .filter((map) => cells.every((cell) => cell.map !== map || cell.verdict === 'not offered'))
    .map((map) => ({ map, cause: 'no workload' }));
}

/** The verdict on a whole run. */
export function gateVerdict(gate: Omit<Gate, 'verdict'>): Gate['verdict'] {
  const failed =
    gate.cells.some(failsGate) ||
    gate.removals.some((removal) => removal.accepted === undefined) ||
    gate.unmeasured.some(({ cause }) => cause === 'failed checks');
  if (failed) return 'failed';
  const comparedNothing = gate.plannedCells === 0 && gate.removals.length === 0;
  const doubt =
    comparedNothing ||
    gate.stale !== undefined ||
    gate.cells.some(leavesDoubt) ||
    gate.unmeasured.some(({ cause }) => cause !== 'no base');
  return doubt ? 'inconclusive' : 'passed';
}
