import { cellOf, type Fault } from './cases.ts';
import type { RunRecord } from './record.ts';

/** A fault is caught reliably if this share of at least this many runs catch it. */
export const reliably = { share: 0.95, runs: 20 };

/**
 * False alarms, or catches. A run that came to no verdict counts against the gate either way, and
 * one that failed only for another cell has caught nothing.
 */
export function hitsOf(fault: Fault, runs: readonly RunRecord[]): number {
  const cell = cellOf(fault);
  const isHit = ({ verdict, failedCells }: RunRecord): boolean =>
    cell ? failedCells.includes(cell) : verdict === 'failed' || verdict === 'could not run';
  return runs.filter(isHit).length;
}

/** Whether the fault would count as caught reliably, if the rest of `planned` runs all caught it. */
export function mayBeReliable(fault: Fault, runs: readonly RunRecord[], planned: number): boolean {
  const total = Math.max(planned, runs.length, reliably.runs);
  const misses = runs.length - hitsOf(fault, runs);
  return total - misses >= reliably.share * total;
}
