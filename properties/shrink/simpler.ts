import { methods, methodsWhere, type StepMethod } from '../methods.ts';
import type { Query } from '../oracle.ts';
import type { Contract } from '../run/contract.ts';
import { type KeyKind, spellingOf } from '../steps/key-kinds.ts';
import { entriesIn, keysIn, lastStep, type Script, type Step } from '../steps/step.ts';
import { valueTrait } from '../steps/traits.ts';

// The one definition of "simpler". Of two scripts, the first measure on which they differ decides.
// The shrinker takes only a simpler script, so no pass can undo another, and shrinking ends.

/** What the shrinker knows of the candidate's keys and values. */
export type Domain = Pick<Contract, 'kind' | 'ownKeys' | 'ownValues'>;

/** A key, or one part of a tuple. Bytes are spelled as a string. */
export type Atom = string | number | bigint;

export const letters = [...'abcdefghijklmnopqrstuvwxyz'];

/** The reads that tell most plainly what a map holds, the plainest first. */
export const plainReads: readonly StepMethod[] = (['point', 'size', 'whole-scan'] as const).flatMap(
  (wanted) => methodsWhere(({ family, visits }) => family === wanted && !visits),
);

function sum<T>(items: readonly T[], measure: (item: T, index: number) => number): number {
  return items.reduce((total, item, i) => total + measure(item, i), 0);
}

/** The keys or entries of a batch or a bulk load. */
export function itemsIn({ method, args, throws }: Step): readonly unknown[] {
  const { takes } = methods[method];
  return !throws && (takes === 'entries' || takes === 'keys') ? (args[0] as unknown[]) : [];
}

export function lengthOfSteps(steps: readonly Step[]): number {
  return sum(steps, (step) => 1 + itemsIn(step).length);
}

/** A call that plainer ones can stand in for. One that is left is needed, and so names the cause. */
export function isCompound(step: Step): boolean {
  return Boolean(methods[step.method].writes && methods[step.method].bulk && !step.throws);
}

export function writesOneKey({ method, throws }: Step): boolean {
  const { takes, writes, bulk } = methods[method];
  return Boolean(writes && !bulk && takes !== 'nothing' && !throws);
}

export const valuesIn = (steps: readonly Step[]): unknown[] =>
  steps.flatMap(entriesIn).map(([, value]) => value);

export function atomsIn(steps: readonly Step[]): Atom[] {
  return steps
    .flatMap(keysIn)
    .flat()
    .map((part) => spellingOf(part) ?? (part as Atom));
}

/** The distinct atoms of one type, in order. */
export function sortedAtoms(steps: readonly Step[], type: string): Atom[] {
  const atoms = [...new Set(atomsIn(steps))].filter((atom) => typeof atom === type);
  return atoms.sort((a, b) => (a < b ? -1 : 1));
}

/** a, b, c or 1, 2, 3. Many of them print as a loop. */
export function plainName(type: string, index: number, count: number): Atom {
  if (type !== 'string') return type === 'number' ? index + 1 : BigInt(index + 1);
  return count <= letters.length ? letters[index] : `k${10 ** String(count).length + index}`;
}

function unitCost(code: number): number {
  return code >= 97 && code <= 122 ? 3 + code : 300 + code / 1000;
}

/** A falsy key costs more than a short one, so it stays only where it is needed. */
export function atomCost(atom: Atom): number {
  if (typeof atom === 'string') {
    let cost = atom === '' ? 290 : 0;
    for (let i = 0; i < atom.length; i++) cost += unitCost(atom.charCodeAt(i));
    return cost;
  }
  const size = Math.abs(Number(atom)) || 0;
  const oddness =
    (atom > 0 ? 0 : 1e4) + (Number.isInteger(size) ? 0 : 2e4 + String(atom).length * 1100);
  return oddness + Math.min(1025, Math.log2(size + 1));
}

function oddnessOf(value: unknown): number {
  if (valueTrait(value) === undefined) return 0;
  if (typeof value === 'string' || typeof value === 'number') return atomCost(value);
  return typeof value === 'object' && value ? 1e5 + sum(Object.values(value), oddnessOf) : 1;
}

function optionsCost({ method, args, overwritesResult, throws }: Step): number {
  const { takes, options } = methods[method];
  if (throws) return 0;
  if (takes === 'index') {
    const distance = Math.min(40, Math.log2(Math.abs(args[0] as number) + 1) || 0);
    return distance + (Number.isInteger(args[0]) ? 0 : 40);
  }
  const query: Query<unknown> = Object(options || takes === 'bounds' ? args.at(-1) : undefined);
  const fields = takes === 'bounds' || args.length > 1 ? Object.keys(query).length : 0;
  return args.length + fields * 40 + Math.log2((query.limit ?? 0) + 1) + (overwritesResult ? 1 : 0);
}

/** How often a key comes before the last one, in a batch or in a stretch of like writes. */
function disorder(steps: readonly Step[], compare: KeyKind['compare']): number {
  const keys = steps.flatMap((step) => {
    const written = methods[step.method].writes ? keysIn(step) : [];
    return written.map((key) => ({ key, method: step.method }));
  });
  return sum(keys, ({ key, method }, i) =>
    Number(keys[i - 1]?.method === method && compare(keys[i - 1].key, key) > 0),
  );
}

const measures: Record<string, (script: Script, domain: Domain) => number> = {
  'compound calls and maps': ({ steps }) =>
    new Set([
      ...steps.map(({ map }) => map),
      ...steps.filter(isCompound).map(({ method }) => method),
      ...steps.map(({ visiting }) => visiting !== undefined && 'visiting').filter(Boolean),
    ]).size,
  length: ({ steps }) => lengthOfSteps(steps),
  'an unusual ending': (script) => {
    const { method } = lastStep(script);
    const rank = plainReads.indexOf(method);
    return rank >= 0 ? rank : plainReads.length + (methods[method].onIterator ? 1 : 0);
  },
  options: ({ steps, nodeSize }) => sum(steps, optionsCost) + (nodeSize ? 1 : 0),
  'keys without plain names': ({ steps }, { kind }) =>
    sum(kind.shape === 'own' ? [] : ['string', 'number', 'bigint'], (type) =>
      Number(
        sortedAtoms(steps, type).some((atom, i, all) => atom !== plainName(type, i, all.length)),
      ),
    ),
  spelling: ({ steps }, { kind, ownKeys }) =>
    kind.shape === 'own'
      ? -sum(steps.flatMap(keysIn), (key) => ownKeys?.depthOf(key) ?? 0)
      : sum(atomsIn(steps), atomCost),
  disorder: ({ steps }, { kind }) => disorder(steps, kind.compare),
  'odd values': ({ steps }, { ownValues }) =>
    sum(valuesIn(steps), (value) => (ownValues ? -ownValues.depthOf(value) : oddnessOf(value))),
  'values that differ': ({ steps }) => {
    const values = valuesIn(steps);
    if (values.every((value, i) => value === i + 1)) return 0;
    if (values.every((value, i) => value === `v${i + 1}`)) return 1;
    return 1 + new Set(values).size;
  },
};

/** A script's place in the order. Most comparisons end early, so measures are taken on demand. */
export class Simplicity {
  readonly #measure: (index: number) => number;

  constructor(script: Script, domain: Domain) {
    const [all, taken] = [Object.values(measures), [] as number[]];
    this.#measure = (index) => {
      taken[index] ??= all[index](script, domain);
      return taken[index];
    };
  }

  isSimplerThan(other: Simplicity): boolean {
    for (let i = 0; i < Object.keys(measures).length; i++) {
      const difference = this.#measure(i) - other.#measure(i);
      if (Math.abs(difference) > 1e-6) return difference < 0;
    }
    return false;
  }
}
