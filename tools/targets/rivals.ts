import type { Dataset } from '../../benchmarks/datasets/dataset.ts';
import { loadLibrary } from '../../benchmarks/peers/library.ts';
import { completions } from '../../benchmarks/workloads/operations.ts';
import { createMap, numberKeys, type StringMap, stringKeys } from '../../impls/index.ts';

// Each library is called directly, as a user who wanted speed would call it. The peers' adapters
// would add a generator to every scan, and so flatter the built-in maps.

type Entry = [string, number];

/** One map, typed as if its keys were strings. Values are whole numbers from 1. */
export interface Rival<M = unknown> {
  create(): M;
  load?(entries: Entry[]): M;
  set(map: M, key: string, value: number): void;
  get(map: M, key: string): number | undefined;
  delete(map: M, key: string): void;
  floor?(map: M, key: string): number | undefined;
  /** The sum of the first ten values under a prefix, or how many there are if `anyTen` is set. */
  prefix?(map: M, prefix: string): number;
  anyTen?: true;
  entries?(map: M): Iterable<Entry>;
  forEach?(map: M, visit: (value: number) => void): void;
}

type MapLike = Map<string, number>;

const mapCalls = {
  set: (
    map: Pick<MapLike, 'delete'> & { set(key: string, value: number): unknown },
    key: string,
    value: number,
  ) => void map.set(key, value),
  get: (map: Pick<MapLike, 'get'>, key: string) => map.get(key),
  delete: (map: Pick<MapLike, 'delete'>, key: string) => void map.delete(key),
};

function builtIn(name: string, keys: Dataset['keyType']): Rival<StringMap<number>> {
  const keyType = (keys === 'string' ? stringKeys : numberKeys) as typeof stringKeys;
  return {
    ...mapCalls,
    create: () => createMap(name, keyType),
    load: (entries) => createMap(name, keyType, entries),
    floor: (map, key) => map.floor(key)?.[1],
    prefix(map, prefix) {
      let sum = 0;
      for (const entry of map.withPrefix(prefix, { limit: completions })) sum += entry[1];
      return sum;
    },
    entries: (map) => map.entries(),
    forEach: (map, visit) => map.forEach(visit),
  };
}

interface BTree extends Omit<MapLike, 'entries'> {
  entries(lowest?: string): Iterable<Entry>;
  getPairOrNextLower(key: string): Entry | undefined;
  forEachPair(visit: (key: string, value: number) => void): void;
}

function sortedBtree(): Rival<BTree> {
  const { default: Tree, simpleComparator } = loadLibrary<{
    default: new (entries: Entry[] | undefined, compare: unknown) => BTree;
    simpleComparator: unknown;
  }>('sorted-btree');
  return {
    ...mapCalls,
    create: () => new Tree(undefined, simpleComparator),
    load: (entries) => new Tree(entries, simpleComparator),
    floor: (map, key) => map.getPairOrNextLower(key)?.[1],
    prefix(map, prefix) {
      let sum = 0;
      let count = 0;
      for (const entry of map.entries(prefix)) {
        if (!entry[0].startsWith(prefix)) break;
        sum += entry[1];
        if (++count === completions) break;
      }
      return sum;
    },
    entries: (map) => map.entries(),
    forEach: (map, visit) => map.forEachPair((_, value) => visit(value)),
  };
}

interface SdslPosition {
  readonly pointer: Entry;
  isAccessible(): boolean;
  next(): void;
}

interface SdslMap
  extends Record<'lowerBound' | 'reverseLowerBound', (key: string) => SdslPosition> {
  setElement(key: string, value: number): void;
  getElementByKey(key: string): number | undefined;
  eraseElementByKey(key: string): void;
}

function jsSdsl(): Rival<SdslMap> {
  const { OrderedMap } = loadLibrary<{ OrderedMap: new () => SdslMap }>('js-sdsl');
  return {
    create: () => new OrderedMap(),
    set: (map, key, value) => map.setElement(key, value),
    get: (map, key) => map.getElementByKey(key),
    delete: (map, key) => map.eraseElementByKey(key),
    floor(map, key) {
      const position = map.reverseLowerBound(key);
      return position.isAccessible() ? position.pointer[1] : undefined;
    },
    prefix(map, prefix) {
      let sum = 0;
      const position = map.lowerBound(prefix);
      for (let count = 0; count < completions && position.isAccessible(); count++) {
        const { pointer } = position;
        if (!pointer[0].startsWith(prefix)) break;
        sum += pointer[1];
        position.next();
      }
      return sum;
    },
  };
}

function unorderedTrie<M extends MapLike>(
  library: string,
  under: (map: M, prefix: string) => Iterable<unknown>,
): Rival<M> {
  const Trie = loadLibrary<new () => M>(library);
  return {
    ...mapCalls,
    create: () => new Trie(),
    anyTen: true,
    prefix(map, prefix) {
      let count = 0;
      for (const _ of under(map, prefix)) if (++count === completions) break;
      return count;
    },
  };
}

const peers: Record<string, () => Rival> = {
  'native-map': (): Rival<MapLike> => ({ ...mapCalls, create: () => new Map() }),
  'sorted-btree': sortedBtree,
  'js-sdsl': jsSdsl,
  mnemonist: () =>
    unorderedTrie<MapLike & { entries(prefix: string): Iterable<unknown> }>(
      'mnemonist/trie-map',
      (map, prefix) => map.entries(prefix),
    ),
  minisearch: () =>
    unorderedTrie<MapLike & { atPrefix(prefix: string): MapLike }>(
      'minisearch/SearchableMap',
      (map, prefix) => map.atPrefix(prefix).entries(),
    ),
};

export function rivalNamed(name: string, keyType: Dataset['keyType']): Rival {
  return peers[name]?.() ?? builtIn(name, keyType);
}
