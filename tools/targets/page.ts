import type { Cell } from '../../benchmarks/results/schema.ts';
import { type Estimate, pairedRatio } from '../../benchmarks/statistics/estimator.ts';
import { geometricMean } from '../../benchmarks/statistics/interval.ts';
import { firstFill } from '../../benchmarks/workloads/building-tasks.ts';
import { memory, memoryAfterChurn } from '../../benchmarks/workloads/memory-names.ts';
import { markdownTable, markdownText } from '../../reports/text/markdown.ts';
import { machineText, ratioText } from '../../reports/wording.ts';
import { formatCount, formatNanoseconds, formatRatio } from '../../support/numbers.ts';
import { directCalls } from './direct-calls.ts';
import {
  deleteMost,
  direct,
  type TargetPart,
  type TargetResults,
  treeWorkloads,
  triePeers,
  trieWorkloads,
} from './plan.ts';

interface Goal {
  /** What the geometric mean must reach. */
  mean?: number;
  /** What every cell must reach, or stay within. */
  least?: number;
  most?: number;
}

interface Target extends Goal {
  part: TargetPart;
  what: string;
  workloads: string[];
  /** The figure is the best of the first candidates' times, over the best of the second's. */
  ratio: [over: string[], under: string[]];
}

/** Makes the targets of one map. A goal with a `most` is for a cost, and any other for a speed. */
function targetsOf(map: string, part: TargetPart) {
  return (what: string, workloads: string[], peers: string[], goal: Goal): Target => {
    const ratio: Target['ratio'] = goal.most ? [[map], peers] : [peers, [map]];
    return { part, what: `\`${map}\`: ${what}`, workloads, ratio, ...goal };
  };
}

const tree = targetsOf('tree', 'tree');
const small = targetsOf('tree', 'small');
const trie = targetsOf('trie', 'trie');
const hashed = targetsOf('hashed-tree', 'hashed-tree');
const btree = ['sorted-btree'];
const trees = ['sorted-btree', 'js-sdsl'];

const targets: Target[] = [
  tree('speed over the faster of sorted-btree and js-sdsl', treeWorkloads, trees, {
    mean: 2.2,
    least: 1.2,
  }),
  tree('speed of the first fill in a new process, over the same', [firstFill], trees, { least: 1 }),
  tree('speed of `deleteRange` on most keys, over sorted-btree', [deleteMost], btree, { least: 2 }),
  tree('speed of `for...of`, over sorted-btree', ['iterate'], btree, { least: 1 }),
  tree('speed of a shuffled bulk load, over sorted-btree', ['bulk-load'], btree, { least: 1.5 }),
  tree('memory over that of sorted-btree', [memory, memoryAfterChurn], btree, { most: 1.5 }),
  small('speed over sorted-btree at 100 keys', treeWorkloads, btree, { least: 1 }),
  trie('speed over the faster of mnemonist and MiniSearch', trieWorkloads, triePeers, { mean: 3 }),
  trie('memory over that of the smaller of the two', [memory], triePeers, { most: 1 / 3 }),
  hashed('time of `get` over that of the native `Map`', ['get'], ['native-map'], { most: 1.2 }),
  ...Object.entries(directCalls).map(
    ([peer, calls]): Target => ({
      part: 'adapters',
      what: `${peer}: time through its adapter over that of a direct call`,
      workloads: Object.keys(calls),
      ratio: [[peer], [peer + direct]],
      most: 1.1,
    }),
  ),
];

function figureOf(cells: Cell[], workload: string, { ratio }: Target): Estimate | undefined {
  const fastestFirst = cells
    .filter((it) => it.workload === workload && it.samples.length > 0)
    .sort((a, b) => geometricMean(a.samples) - geometricMean(b.samples));
  const [over, under] = ratio.map((side) => fastestFirst.find((it) => side.includes(it.candidate)));
  if (!over || !under) return undefined;
  // A cell's samples are those of the first rounds, since one that fails gets no more.
  return pairedRatio(
    under.samples.slice(0, over.samples.length).map((sample, i) => [sample, over.samples[i]]),
  );
}

interface TargetRow {
  label: string[];
  figures: (Estimate | undefined)[];
}

function rowsOf(target: Target, { series }: TargetResults): TargetRow[] {
  return series
    .filter(({ part }) => part === target.part)
    .map(({ dataset, cells }) => ({
      label: [dataset, formatCount(cells[0].size)],
      figures: target.workloads.map((workload) => figureOf(cells, workload, target)),
    }))
    .filter(({ figures }) => figures.some(Boolean));
}

function tableOf({ workloads }: Target, rows: TargetRow[]): string {
  const body = rows.map(({ label, figures }) => [
    ...label,
    ...figures.map((it) => (it ? ratioText(it) : '')),
  ]);
  return markdownTable([['dataset', 'keys', ...workloads], ...body], 'lr');
}

function summaryOf(target: Target, rows: TargetRow[]): string[] {
  const figures = rows.flatMap((row) => row.figures.flatMap((it) => it?.estimate ?? []));
  const { mean, least = 0, most = Infinity } = target;
  const misses = figures.filter((figure) => figure < least || figure > most).length;
  const goals = [
    mean && `mean at least ${formatRatio(mean)}`,
    target.least && `each at least ${formatRatio(least)}`,
    target.most && `each at most ${formatRatio(most)}`,
  ];
  const verdicts = [
    geometricMean(figures) < (mean ?? 0) && 'the mean misses',
    misses > 0 && `${misses} of ${figures.length} cells miss`,
  ];
  return [
    target.what,
    goals.filter(Boolean).join(', '),
    formatRatio(geometricMean(figures)),
    `${formatRatio(Math.min(...figures))} to ${formatRatio(Math.max(...figures))}`,
    verdicts.filter(Boolean).join('; ') || 'met',
  ];
}

/** The speed and memory targets, with every cell behind them, as Markdown. */
export function targetsPage(results: TargetResults): string {
  const { series, machine, seed } = results;
  const measured = targets
    .map((target) => ({ target, rows: rowsOf(target, results) }))
    .filter(({ rows }) => rows.length > 0);
  const summary = measured.map(({ target, rows }) => summaryOf(target, rows));
  const pauses = series
    .flatMap(({ part, cells }) => (part === 'pauses' ? cells : []))
    .filter(({ samples }) => samples.length > 1)
    .map(({ candidate, samples }) => [candidate, formatNanoseconds(Math.min(...samples))]);
  const failures = series.flatMap(({ dataset, cells }) =>
    cells
      .filter(({ status }) => status !== 'measured' && status !== 'not-offered')
      .map(
        (it) => `${it.candidate}, ${it.workload}, ${formatCount(it.size)} ${dataset}: ${it.note}`,
      ),
  );
  const blocks = [
    '# Speed and memory targets',
    markdownTable([['ratio', 'target', 'geometric mean', 'cells', 'verdict'], ...summary], 'llrrl'),
    `Made by \`npm run publish:targets\` with seed ${seed}, on ${machineText(machine)}. Intervals are at 95%. [Performance](../../docs/performance.md) has the method.`,
    ...measured.flatMap(({ target, rows }) => [`## ${target.what}`, tableOf(target, rows)]),
    '## The longest single `set` on the way to ten million keys',
    markdownTable([['map', 'longest `set`, the lesser of two processes'], ...pauses], 'lr'),
    ...(failures.length > 0
      ? ['## Not measured', failures.map((it) => `- ${markdownText(it)}`).join('\n')]
      : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}
