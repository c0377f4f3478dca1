import type { GateResults } from '../../benchmarks/gate/results.ts';
import type { GateCell, Removal } from '../../benchmarks/gate/schema.ts';
import { failsGate, leavesDoubt } from '../../benchmarks/gate/verdict.ts';
import type { Estimate } from '../../benchmarks/statistics/estimator.ts';
import { isMemory } from '../../benchmarks/workloads/memory-names.ts';
import { counted, formatChange, formatRatio } from '../../support/numbers.ts';
import { methodText } from '../wording.ts';

/** The verdict and its grounds, such as `Gate failed:` and `1 regression`. */
export function headline({ gate, candidates, shard }: GateResults): [string, string] {
  const tally = (count: number, one: string, many?: string): string[] =>
    count === 0 ? [] : [counted(count, one, many)];
  const { cells, removals, unmeasured } = gate;
  const wrong = new Set([
    ...candidates.filter(({ status }) => status === 'failed').map(({ name }) => name),
    ...cells.filter(({ verdict }) => verdict === 'broken').map(({ map }) => map),
  ]);
  const maps = (cause: string): number => unmeasured.filter((it) => it.cause === cause).length;
  const grounds = [
    ...tally(wrong.size, 'map is wrong', 'maps are wrong'),
    ...tally(cells.filter((it) => it.verdict === 'slower' && failsGate(it)).length, 'regression'),
    ...tally(removals.filter((it) => it.accepted === undefined).length, 'removal'),
    ...tally(cells.filter(leavesDoubt).length, 'cell is undecided', 'cells are undecided'),
    ...tally([...cells, ...removals].filter((it) => it.accepted).length, 'accepted trade-off'),
    ...tally(maps('no base'), 'map has no base', 'maps have no base'),
    ...tally(maps('no workload'), 'map fits no workload', 'maps fit no workload'),
    ...tally(maps('not timed'), 'map was not timed', 'maps were not timed'),
    ...(gate.stale ? ["head's build output is older than its sources"] : []),
  ];
  const clean =
    gate.plannedCells === 0
      ? 'nothing was compared'
      : `no wrong answer, and nothing over ${gate.thresholdPercent}% slower or larger`;
  const part = shard ? ` (shard ${shard.index} of ${shard.count})` : '';
  return [`Gate ${gate.verdict}${part}:`, grounds.join(', ') || clean];
}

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

export function removalSentence({ map, kind, name }: Removal): string {
  if (kind === 'map') return `${map} is at the base, but gone at head.`;
  return `${map} no longer offers the ${kind} ${name}.`;
}

export function cellSentence(cell: GateCell, thresholdPercent: number): string {
  const { map, workload, verdict, ratio, detail } = cell;
  const facts = [
    ...(ratio ? [changeWithInterval(ratio)] : []),
    ...(ratio && verdict === 'slower'
      ? [
          `beyond the ${thresholdPercent}% threshold`,
          `confirmed on ${cell.confirmation.length} fresh pairs`,
        ]
      : []),
  ];
  const grounds = [facts.join(', '), detail].filter(Boolean).join('; ');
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
