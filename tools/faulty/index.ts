import type { KeyType } from '../../impls/keys/key-type.ts';
import { nearest, within } from '../../impls/lookups/tolerance.ts';
import { SortedArrayMap } from '../../impls/sorted-array.ts';
import { builtInCandidate } from '../../properties/candidate/built-in.ts';
import type {
  BuiltIn,
  Candidate,
  KeyTypeName,
  LoadedCandidate,
} from '../../properties/candidate/candidate.ts';
import { validateCandidate } from '../../properties/candidate/validate.ts';
import { BTree, bTreeMistakes } from './b-tree.ts';
import { heldOut, injectedFaults } from './injected/index.ts';
import { type PlainKey, PlainMap, type Row } from './plain-map.ts';
import { RadixTrie, trieMistakes } from './radix-trie.ts';
import { numberMistakes, stringMistakes, type Variants } from './wrong-answers.ts';
import { stateMistakes } from './wrong-state.ts';

const both = ['string', 'number'] as const;

function each(variants: Variants, keyTypes: readonly KeyTypeName[]): Candidate[] {
  return Object.entries(variants).map(([name, Class]) => ({
    name,
    keyTypes,
    create: () => new Class(),
  }));
}

/** A hash map that files each key under `identity`, and keeps no order. */
function filedBy(
  name: string,
  keyType: KeyTypeName,
  identity: (key: unknown) => unknown,
): Candidate {
  const create = (): object => {
    const values = new Map<unknown, unknown>();
    return {
      set: (key: unknown, value: unknown) => values.set(identity(key), value),
      get: (key: unknown) => values.get(identity(key)),
    };
  };
  return { name, create, keyTypes: [keyType], ordered: false };
}

function polynomialHash(key: unknown): number {
  const units = String(key).split('');
  return units.reduce((sum, unit) => (Math.imul(sum, 65599) + unit.charCodeAt(0) + 1) | 0, 7);
}

class LiveByPosition extends PlainMap {
  override *entries(): Iterable<Row> {
    for (let i = 0; i < this.size; i++) yield [...this.pairs[i]];
  }
}

function trustingMinusOne(keyType: KeyType<PlainKey>): PlainMap {
  return new (class extends PlainMap {
    protected override compare(a: PlainKey, b: PlainKey): number {
      const order = keyType.compare(a, b);
      return order === -1 ? -1 : Math.abs(order);
    }
  })();
}

/** A right map whose bulk load spoils the entries first. */
function loading(name: string, spoil: (entries: Row[]) => Row[]): Candidate {
  const from = (entries: Iterable<unknown>): PlainMap => {
    const map = new PlainMap();
    for (const [key, value] of spoil([...entries] as Row[])) map.set(key, value);
    return map;
  };
  return { name, create: () => new PlainMap(), from };
}

const others: Candidate[] = [
  loading('bulk load drops a last leaf of one entry', (entries) =>
    entries.length > 64 && entries.length % 64 === 1 ? entries.slice(0, -1) : entries,
  ),
  loading('bulk load keeps the first duplicate where a long input is sorted', (entries) => {
    const isSorted = entries.every(([key], i) => i === 0 || entries[i - 1][0] <= key);
    return isSorted && entries.length > 100 ? entries.reverse() : entries;
  }),
  filedBy('a key of 255 units loses its last', 'string', (key) =>
    String(key).length === 255 ? String(key).slice(0, -1) : key,
  ),
  filedBy('equal hashes count as equal keys', 'string', polynomialHash),
  filedBy('bigints are held as floats', 'bigint', Number),
  filedBy('tuple parts are joined with a dash', 'tuple', (key) => (key as unknown[]).join('-')),
  {
    name: 'a live iterator keeps its position',
    create: () => new LiveByPosition(),
    liveIterators: true,
  },
  {
    name: 'a comparator is trusted to return -1',
    create: (keyType) => trustingMinusOne(keyType as KeyType<PlainKey>),
    keyTypes: ['custom'],
  },
  loading('bulk load keeps the first duplicate', (entries) => entries.reverse()),
];

/** A right map with a wrong float lookup, which only a built-in map is asked. */
function withLookup(name: string, wrong: Partial<BuiltIn['lookups']>): LoadedCandidate {
  const candidate = builtInCandidate(name, SortedArrayMap);
  const builtIn = { ...(candidate.builtIn as BuiltIn), lookups: { nearest, within, ...wrong } };
  return { ...candidate, keyTypes: ['number'], builtIn };
}

const nearestWithTiesUp: typeof nearest = (map, x, tolerance) => {
  const [found, above] = [nearest(map, x, tolerance), map.ceiling(x)];
  return found && above && above[0] - x === x - found[0] ? above : found;
};

const injected = injectedFaults.map((candidate) => validateCandidate(candidate, candidate.name));

/** For the published catch rate alone: to tune on these, or test with them, would spoil it. */
export const heldOutMaps = injected.filter(({ name }) => heldOut.has(name));

/** Maps with one realistic mistake each. The checker must catch every one, with no hint. */
export const faultyMaps: readonly LoadedCandidate[] = [
  ...[
    ...each(stringMistakes, ['string']),
    ...each(numberMistakes, ['number']),
    ...each(stateMistakes, both),
    ...bTreeMistakes.map((name) => ({
      name: `B-tree: ${name}`,
      keyTypes: both,
      create: () => new BTree(name),
    })),
    ...trieMistakes.map((name) => ({ name: `trie: ${name}`, create: () => new RadixTrie(name) })),
    ...others,
  ].map((candidate) => validateCandidate(candidate, candidate.name)),
  withLookup('nearest gives a tie to the higher key', { nearest: nearestWithTiesUp }),
  withLookup('within adds the tolerance to x', {
    within: (map, x, tolerance) =>
      Number.isFinite(x) && Number.isFinite(tolerance)
        ? map.range({ gte: x - tolerance, lte: x + tolerance })
        : within(map, x, tolerance),
  }),
  ...injected.filter(({ name }) => !heldOut.has(name)),
];
