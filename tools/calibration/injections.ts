// Injected slowdowns. Both sides run the same code, and only `amount` differs: 0 at the base.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtInDataset } from '../../benchmarks/datasets/built-in.ts';
import { defaultSize, presets } from '../../benchmarks/gate/presets.ts';
import { pairedRatio } from '../../benchmarks/statistics/estimator.ts';
import { prepareExperiment } from '../../benchmarks/workloads/experiment.ts';
import { temporaryFolder } from '../../support/cleanup.ts';

export interface Injection {
  kind: keyof typeof kinds;
  /** How much dearer its cell should become. */
  percent: number;
}

const often = (work: string): string => `for (debt += amount; debt >= 1; debt--) ${work};`;
const inGet = (extra: string): string => `get(key) {
    const value = super.get(key), slot = calls++ & 255;
    ${extra}
    earlier[slot] = key;
    return value;
  }`;
const lookUp = often('found = super.get(earlier[slot])');

/** The cell that each should fail, and the method that it puts on the tree. */
export const kinds = {
  lookups: { cell: 'get', code: inGet(lookUp) },
  paths: { cell: 'get', code: inGet(`if (key[0] === '/') ${lookUp}`) },
  pauses: {
    cell: 'get',
    code: inGet(
      'if (calls % 100000 === 0) for (let i = 0; i < amount * 100000; i++) found = super.get(earlier[i & 255]);',
    ),
  },
  // The objects live long enough to be promoted, so that their cost is in collecting them.
  garbage: { cell: 'get', code: inGet(often('ring[made++ % ring.length] = [value, { slot }]')) },
  leak: {
    cell: 'memory-after-churn',
    code: `delete(key) { ${often('(this.lost ??= []).push({ key })')} return super.delete(key); }`,
  },
  last: { cell: 'last', code: `last() { ${often('found = super.last()')} return super.last(); }` },
};

const maps = new URL('../../impls/index.js', import.meta.url).href;

/** The source of a candidate around `tree`. */
export function candidateSource(
  kind: Injection['kind'] | undefined,
  amount: number,
  fiveMethods = false,
): string {
  return `import { TreeMap } from ${JSON.stringify(maps)};

const amount = ${amount};
const [earlier, ring] = [new Array(256).fill(''), new Array(${kind === 'garbage' ? 200_000 : 1}).fill(null)];
let [calls, made, debt] = [0, 0, 0.5];
export let found;

const Tree = ${kind ? `class extends TreeMap {\n  ${kinds[kind].code}\n}` : 'TreeMap'};

class Five {
  #tree = new TreeMap();
  set(key, value) { this.#tree.set(key, value); }
  get(key) { return this.#tree.get(key); }
  has(key) { return this.#tree.has(key); }
  delete(key) { return this.#tree.delete(key); }
  get size() { return this.#tree.size; }
}

export default {
  name: 'calibrated',
  create: (keyType) => ${fiveMethods ? 'new Five()' : 'new Tree(keyType)'},
  ${fiveMethods ? '' : 'from: (entries, keyType) => new Tree(keyType, entries),'}
};
`;
}

/** The keys of the case with a key file. No built-in word starts with a slash. */
export function ownKeys(): string[] {
  return builtInDataset('words', defaultSize, 1).keys.map((word) => `/${word}`);
}

/** The amount that has the wanted cost on this machine, from pilot measurements. */
export async function findAmount({ kind, percent }: Injection): Promise<number> {
  let amount = 1;
  // Each pilot is nearer than the last, so the cost need be linear only over a short way.
  for (const [aim, rounds] of [
    [2, 4],
    [1, 10],
    [1, 16],
  ]) {
    amount *= (aim * percent) / 100 / (await costOf(kind, amount, rounds));
  }
  return amount;
}

async function costOf(kind: Injection['kind'], amount: number, rounds: number): Promise<number> {
  const folder = temporaryFolder();
  const [base, head] = [0, amount].map((each, i) => {
    const path = join(folder.path, `side-${i}.mjs`);
    writeFileSync(path, candidateSource(kind, each));
    return { kind: 'file', name: 'calibrated', path, plain: true } as const;
  });
  const words = builtInDataset('words', defaultSize, 1);
  const dataset = kind === 'paths' ? { ...words, keys: ownKeys() } : words;
  const options = { seed: 1, milliseconds: presets.full.milliseconds * 4 };
  const series = prepareExperiment(dataset, [kinds[kind].cell], options)({ base, head });
  while (series.rounds < rounds) await series.round(['base', 'head'], undefined, { latency: 0 });
  folder.remove();
  const [before, after] = ['base', 'head'].map(
    (side) => series.cellOf(side, kinds[kind].cell)?.samples ?? [],
  );
  const cost = pairedRatio(before.map((sample, i) => [sample, after[i]])).estimate - 1;
  if (cost > 0) return cost;
  throw new Error('the pilot found no cost; calibrate on a quieter machine');
}
