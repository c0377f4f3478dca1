import type { GateResults } from '../../benchmarks/gate/results.ts';
import type { GateCell } from '../../benchmarks/gate/schema.ts';
import type { Estimate } from '../../benchmarks/statistics/estimator.ts';
import { isMemory } from '../../benchmarks/workloads/memory-names.ts';
import { counted, formatChange, formatRatio } from '../../support/numbers.ts';
import { methodText } from '../wording.ts';

/** What was compared, and how. */
export function scope(results: GateResults): string {
  const { gate, candidates, seed } = results;
  const { name, commit } = gate.base;
  const base = commit && !commit.startsWith(name) ? `${name} (${commit.slice(0, 10)})` : name;
  const steps = candidates.reduce((sum, { coverage }) => sum + coverage.steps, 0);
  const facts = [
    `Base ${base}`,
    `${counted(candidates.length, 'map')} checked${steps > 0 ? ` in ${counted(steps, 'step')}` : ''}`,
    `${counted(offeredCells(gate.cells).length, 'cell')} compared`,
    `threshold ${gate.thresholdPercent}%`,
    methodText(results),
    `seed ${seed}`,
  ];
  return `${facts.filter(Boolean).join('; ')}.`;
}

export function cellSentence(cell: GateCell, thresholdPercent: number): string {
  const { map, workload, verdict, ratio, detail } = cell;
  const beyond = `, beyond the ${thresholdPercent}% threshold, confirmed on ${cell.confirmation.length} fresh pairs`;
  const figures = ratio && changeWithInterval(ratio) + (verdict === 'slower' ? beyond : '');
  const grounds = [figures, detail].filter(Boolean).join('; ');
  return `${map} ${workload} ${verdict === 'no base' ? 'has' : 'is'} ${verdictWord(cell)}: ${grounds}.`;
}

/** The cells that at least one side can run. */
export function offeredCells(cells: readonly GateCell[]): GateCell[] {
  return cells.filter(({ verdict }) => verdict !== 'not offered');
}

export function verdictWord({ workload, verdict }: GateCell): string {
  if (isMemory(workload) && verdict === 'slower') return 'larger';
  if (isMemory(workload) && verdict === 'faster') return 'smaller';
  return verdict;
}

/** `+25% (+18% to +31%)` */
export function changeWithInterval(ratio: Estimate): string {
  return `${change(ratio.estimate)} (${interval(ratio)})`;
}

export function change(ratio: number): string {
  return ratio >= 3 ? formatRatio(ratio) : formatChange(ratio);
}

export function interval({ low, high }: Estimate): string {
  return `${change(low)} to ${change(high)}`;
}
