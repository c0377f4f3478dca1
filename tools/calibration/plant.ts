import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { takeTurns } from '../../benchmarks/gate/measure.ts';
import { type Pair, pairedRatio } from '../../benchmarks/gate/paired-ratio.ts';
import { defaultSize, presets } from '../../benchmarks/gate/presets.ts';
import { Workbench } from '../../benchmarks/gate/workbench.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import type { Fault } from './cases.ts';

const registry = new URL('../../impls/registry.js', import.meta.url).href;

/**
 * The source of a candidate: the tree, with the fault planted in it.
 *
 * @param dose for a slowdown, the share of `get` calls that also look up an earlier key
 */
export function plantedCandidate(fault: Fault, dose = 0): string {
  const Class = fault === 'scan' ? 'Scanning' : 'Repeating';
  const entries =
    fault === 'double memory' ? 'doubled(keyType, entries)' : 'build(keyType, entries)';
  return `import { mapClass } from ${JSON.stringify(registry)};

const Tree = mapClass('tree');

// Both sides run this code. Only the dose differs, so the added time is that of real lookups.
const earlier = new Array(256).fill('');
let [calls, debt] = [0, 0.5];
export let found;
class Repeating extends Tree {
  get(key) {
    const value = super.get(key);
    const slot = calls++ & 255;
    for (debt += ${dose}; debt >= 1; debt--) found = super.get(earlier[slot]);
    earlier[slot] = key;
    return value;
  }
}

class Scanning extends Tree {
  get(key) {
    for (const [stored, value] of this) if (stored === key) return value;
  }
}

const build = (keyType, entries) => new ${Class}(keyType, entries);
const spares = new WeakMap();
function doubled(keyType, entries) {
  const map = build(keyType, entries);
  spares.set(map, build(keyType, entries));
  return map;
}

export default {
  name: 'planted',
  create: (keyType) => build(keyType),
  from: (entries, keyType) => ${entries},
};
`;
}

const pilotPairs = 18;

/** The dose that slows `get` by this much on this machine, from two pilot measurements. */
export async function findDose(slowdownPercent: number): Promise<number> {
  const wanted = slowdownPercent / 100;
  // The second pilot stays well above the noise, but near enough for the cost to be linear.
  const nearby = (2 * wanted) / (await slowdownAt(1, pilotPairs / 3));
  return (nearby * wanted) / (await slowdownAt(nearby, pilotPairs));
}

async function slowdownAt(dose: number, count: number): Promise<number> {
  const folder = temporaryFolder();
  const [base, head] = [0, dose].map((amount, i) => {
    const path = join(folder.path, `side-${i}.mjs`);
    writeFileSync(path, plantedCandidate('none', amount));
    return { kind: 'file', name: 'planted', path } as const;
  });
  const setting = await new Workbench({
    seed: 1,
    size: defaultSize,
    workloads: ['get'],
  }).settingFor([]);
  if (setting === undefined) throw new Error('the pilot has no dataset');
  const { experiment } = setting;
  const contest = { ...presets.full, experiment, base, head, seed: 1 };
  const pairs: Pair[] = [];
  for (let round = 0; round < count; round++) {
    const turns = await takeTurns(contest, ['get'], round);
    const [before, after] = [turns.base, turns.head].map(({ samples }) => samples.get('get'));
    // A stall says nothing of the dose.
    if (before?.status === 'timed-out' || after?.status === 'timed-out') continue;
    if (before?.status !== 'measured' || after?.status !== 'measured') {
      throw new Error(`the pilot could not be measured: ${before?.note ?? after?.note}`);
    }
    pairs.push([before.value, after.value]);
  }
  experiment.close();
  folder.remove();
  const slowdown = pairedRatio(pairs, { below: 0.5, above: 0.5 }).estimate - 1;
  if (slowdown > 0) return slowdown;
  throw new Error('the pilot found no slowdown; calibrate on a quieter machine');
}
