import type { GateResults } from '../../benchmarks/gate/results.ts';
import type { GateCell, Ratio, Removal } from '../../benchmarks/gate/schema.ts';
import { failsGate, leavesDoubt } from '../../benchmarks/gate/verdict.ts';
import { geometricMean } from '../../benchmarks/statistics/interval.ts';
import {
  counted,
  formatBytes,
  formatChange,
  formatCount,
  formatNanoseconds,
  formatRatio,
} from '../../support/numbers.ts';

/** The verdict and its grounds, such as `Gate failed: 1 regression`. */
export function headline({ gate, candidates, shard }: GateResults): string {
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
  ];
  const clean = `no wrong answer, and nothing over ${gate.thresholdPercent}% slower or larger`;
  const part = shard ? ` (shard ${shard.index} of ${shard.count})` : '';
  return `Gate ${gate.verdict}${part}: ${grounds.join(', ') || clean}`;
}

/** What was compared, and how. */
export function scope({ gate, candidates, seed }: GateResults): string {
  const { name, commit } = gate.base;
  const base = commit && !commit.startsWith(name) ? `${name} (${commit.slice(0, 10)})` : name;
  const steps = candidates.reduce((sum, { coverage }) => sum + coverage.steps, 0);
  const facts = [
    `Base ${base}`,
    `${counted(candidates.length, 'map')} checked${steps > 0 ? ` in ${counted(steps, 'step')}` : ''}`,
    `${counted(offeredCells(gate.cells).length, 'cell')} compared`,
    `threshold ${gate.thresholdPercent}%`,
    `seed ${seed}`,
  ];
  return `${facts.join('; ')}.`;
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

/** A header, then a row for each cell. The verdict is the last column. */
export function cellTable(cells: readonly GateCell[]): string[][] {
  const row = (cell: GateCell): string[] => {
    const { ratio, pairs, confirmation } = cell;
    const format = cell.workload === 'memory' ? formatBytes : formatNanoseconds;
    const used = confirmation.length > 0 ? confirmation : pairs;
    const base = geometricMean(used.map(([before]) => before));
    // Head is shown as the base times the estimate, so that the row agrees with itself.
    const figures = ratio
      ? [format(base), format(base * ratio.estimate), change(ratio.estimate), interval(ratio)]
      : ['', '', '', ''];
    const verdict = cell.accepted === undefined ? verdictWord(cell) : 'accepted';
    return [cell.workload, ...figures, String(pairs.length + confirmation.length), verdict];
  };
  return [
    ['workload', 'base', 'head', 'change', 'interval', 'pairs', 'verdict'],
    ...cells.map(row),
  ];
}

export const cellTableAlignment = 'lrrrrrl';

/** The cells that at least one side can run. */
export function offeredCells(cells: readonly GateCell[]): GateCell[] {
  return cells.filter(({ verdict }) => verdict !== 'not offered');
}

/** The cells of each measured map, under a title such as `tree, 10,000 keys (words)`. */
export function cellsByMap(cells: readonly GateCell[]): [title: string, cells: GateCell[]][] {
  const groups = new Map<string, GateCell[]>();
  for (const cell of offeredCells(cells)) {
    const title = `${cell.map}, ${formatCount(cell.size)} keys (${cell.dataset})`;
    groups.set(title, [...(groups.get(title) ?? []), cell]);
  }
  return [...groups];
}

function verdictWord({ workload, verdict }: GateCell): string {
  if (workload === 'memory' && verdict === 'slower') return 'larger';
  if (workload === 'memory' && verdict === 'faster') return 'smaller';
  return verdict;
}

/** `+25% (+18% to +31%)` */
export function changeWithInterval(ratio: Ratio): string {
  return `${change(ratio.estimate)} (${interval(ratio)})`;
}

function change(ratio: number): string {
  return ratio >= 3 ? formatRatio(ratio) : formatChange(ratio);
}

function interval({ low, high }: Ratio): string {
  return `${change(low)} to ${change(high)}`;
}
