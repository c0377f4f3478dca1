import { mean } from '../../benchmarks/statistics/interval.ts';
import { markdownTable, markdownText } from '../../reports/text/markdown.ts';
import { machineText } from '../../reports/wording.ts';
import { formatBytes, formatCount, formatNanoseconds, formatRatio } from '../../support/numbers.ts';
import {
  type Heat,
  type Part,
  type TargetResults,
  treeOperations,
  trieOperations,
  wholeMapOperations,
} from './plan.ts';

/** A figure for each column of each heat, where it could be measured. */
type Figure = (heat: Heat, measure: string) => number | undefined;

/** The best of a rival's processes, since noise only ever adds. */
function best(heat: Heat, rival: string, measure: string): number | undefined {
  const samples = heat.samples[rival]?.[measure];
  return samples && Math.min(...samples);
}

/** The best of the peers' figures over the map's own. */
function lead(map: string, peers: string[]): Figure {
  return (heat, measure) => {
    const own = best(heat, map, measure);
    const theirs = peers.flatMap((peer) => best(heat, peer, measure) ?? []);
    return own === undefined || theirs.length === 0 ? undefined : Math.min(...theirs) / own;
  };
}

function inverse(figure: Figure): Figure {
  return (heat, measure) => {
    const value = figure(heat, measure);
    return value && 1 / value;
  };
}

function shown(value: number | undefined, format = formatRatio): string {
  return value === undefined ? '' : format(value);
}

function table(
  heats: Heat[],
  measures: string[],
  cell: (heat: Heat, measure: string) => string,
): string {
  const rows = heats.map((heat) => [
    heat.dataset,
    formatCount(heat.size),
    ...measures.map((measure) => cell(heat, measure)),
  ]);
  return markdownTable([['dataset', 'keys', ...measures], ...rows], 'lr');
}

interface Target {
  part: Part;
  what: string;
  measures: string[];
  figure: Figure;
  /** What the geometric mean must reach. */
  mean?: number;
  /** What every cell must reach, or stay within. */
  least?: number;
  most?: number;
}

const overBtree = lead('tree', ['sorted-btree']);
const overTrees = lead('tree', ['sorted-btree', 'js-sdsl']);
const overTries = lead('trie', ['mnemonist', 'minisearch']);

const targets: Target[] = [
  {
    part: 'tree',
    what: '`tree`: speed over the faster of sorted-btree and js-sdsl',
    measures: treeOperations,
    figure: overTrees,
    mean: 2,
    least: 1.2,
  },
  {
    part: 'tree',
    what: '`tree`: memory over that of sorted-btree',
    measures: ['memory'],
    figure: inverse(overBtree),
    most: 1.5,
  },
  {
    part: 'tree',
    what: '`tree`: speed of full scans and bulk load over sorted-btree',
    measures: wholeMapOperations,
    figure: overBtree,
    least: 1,
  },
  {
    part: 'small',
    what: '`tree`: speed over sorted-btree at 100 keys',
    measures: treeOperations,
    figure: overBtree,
    least: 1,
  },
  {
    part: 'trie',
    what: '`trie`: speed over the faster of mnemonist and MiniSearch',
    measures: trieOperations,
    figure: overTries,
    mean: 3,
  },
  {
    part: 'trie',
    what: '`trie`: memory over that of the smaller of the two',
    measures: ['memory'],
    figure: inverse(overTries),
    most: 1 / 3,
  },
  {
    part: 'hashed-tree',
    what: '`hashed-tree`: time of `get` over that of the native `Map`',
    measures: ['get'],
    figure: inverse(lead('hashed-tree', ['native-map'])),
    most: 1.2,
  },
];

function summaryRow(target: Target, heats: Heat[]): string[] {
  const { measures, figure, least = 0, most = Infinity } = target;
  const cells = heats.flatMap((heat) => measures.flatMap((measure) => figure(heat, measure) ?? []));
  const geometricMean = Math.exp(mean(cells.map(Math.log)));
  const misses = cells.filter((cell) => cell < least || cell > most).length;
  const goals = [
    target.mean && `mean at least ${formatRatio(target.mean)}`,
    target.least && `each at least ${formatRatio(least)}`,
    target.most && `each at most ${formatRatio(most)}`,
  ];
  const verdicts = [
    geometricMean < (target.mean ?? 0) && 'the mean misses',
    misses > 0 && `${misses} of ${cells.length} cells miss`,
  ];
  return [
    target.what,
    goals.filter(Boolean).join(', '),
    formatRatio(geometricMean),
    `${formatRatio(Math.min(...cells))} to ${formatRatio(Math.max(...cells))}`,
    verdicts.filter(Boolean).join('; ') || 'met',
  ];
}

function growthTable([small, large]: Heat[]): string {
  const measures = [...treeOperations, 'memory held'];
  const over = (a?: number, b?: number): string => shown(a && b && a / b);
  const rows = Object.keys(large.samples)
    .sort()
    .map((map) => [
      map,
      ...measures.map((measure) => over(best(large, map, measure), best(small, map, measure))),
      over(best(large, map, 'memory left'), best(large, map, 'memory held')),
    ]);
  return markdownTable([['map', ...measures, 'memory left'], ...rows], 'lr');
}

function firstFillTable(heats: Heat[]): string {
  const rows = heats
    .filter((heat) => best(heat, heat.part, 'first fill') !== undefined)
    .map((heat) => [
      heat.part,
      heat.dataset,
      formatCount(heat.size),
      shown(best(heat, heat.part, 'first fill'), formatNanoseconds),
      shown((heat.part === 'tree' ? overTrees : overTries)(heat, 'first fill')),
    ]);
  return markdownTable([['map', 'dataset', 'keys', 'set', 'speed'], ...rows], 'llr');
}

function ownFigures(map: string, heats: Heat[], measures: string[]): string {
  return table(heats, [...measures, 'memory'], (heat, measure) =>
    shown(best(heat, map, measure), measure === 'memory' ? formatBytes : formatNanoseconds),
  );
}

/** The speed and memory targets, with every cell behind them, as Markdown. */
export function targetsPage({ heats, machine, seed }: TargetResults): string {
  const of = (part: Part): Heat[] => heats.filter((heat) => heat.part === part);
  const measured = targets.filter(({ part }) => of(part).length > 0);
  const summary = measured.map((target) => summaryRow(target, of(target.part)));
  const mishaps = heats.flatMap(({ dataset, size, mishaps }) =>
    mishaps.map((note) => `- ${dataset}, ${formatCount(size)} keys: ${markdownText(note)}`),
  );
  const growth = of('growth');
  const blocks = [
    '# Speed and memory targets',
    markdownTable([['ratio', 'target', 'geometric mean', 'cells', 'verdict'], ...summary], 'llrrl'),
    `Made by \`npm run publish:targets\` with seed ${seed}, on ${machineText(machine)}. [Performance](../../docs/performance.md) has the method.`,
    ...measured.flatMap(({ part, what, measures, figure }) => [
      `## ${what}`,
      table(of(part), measures, (heat, measure) => shown(figure(heat, measure))),
    ]),
    '## The first fill in a fresh process',
    'This includes compiling. Speed is over the faster of the same two peers.',
    firstFillTable(heats),
    '## `tree`: its own time for an operation, and memory for a key',
    ownFigures('tree', of('tree'), treeOperations),
    '## `trie`: its own time for an operation, and memory for a key',
    ownFigures('trie', of('trie'), trieOperations),
    ...(growth.length === 2
      ? [
          '## Ten times the keys',
          `Time for an operation and memory for a key at ${formatCount(growth[1].size)} words, over the same at ${formatCount(growth[0].size)}. The last column is the share of its memory that a map still holds when nine keys in ten have been deleted.`,
          growthTable(growth),
        ]
      : []),
    ...(mishaps.length > 0 ? ['## Not measured', [...new Set(mishaps)].join('\n')] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}
