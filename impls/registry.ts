import type { BaseMap } from './base/base-map.ts';
import type { Entries } from './base/bulk-load.ts';
import type { KeysOrEntries } from './base/constructor-arguments.ts';
import type { NodeOptions } from './base/node-size.ts';
import { ByLengthMap } from './by-length.ts';
import { EveryPrefixMap } from './every-prefix/every-prefix-map.ts';
import { HashedTreeMap } from './hashed-tree.ts';
import type { AnyValue, PrefixMap, SortedMap } from './interface.ts';
import type { KeyType } from './keys/key-type.ts';
import { LinearScanMap } from './linear-scan.ts';
import { NestedHashMap } from './nested-hash/nested-hash-map.ts';
import { SkipListMap } from './skip-list.ts';
import { SortedArrayMap } from './sorted-array.ts';
import { TreeMap } from './tree/tree-map.ts';
import { TrieMap } from './trie/trie-map.ts';

interface MapClass {
  new <K, V>(
    first?: KeysOrEntries<K, V>,
    second?: Entries<K, V> | null,
    options?: NodeOptions,
  ): SortedMap<K, V> & Pick<BaseMap<K, V, unknown>, 'checkInvariants'>;
  /** The longest key that the map holds, in code units of its encoding, where there is a limit. */
  readonly maxKeyLength?: number;
}

/** Every built-in map. Checks, benchmarks and reports follow this list. */
export const implementations = {
  tree: TreeMap,
  trie: TrieMap,
  'sorted-array': SortedArrayMap,
  'nested-hash': NestedHashMap,
  'hashed-tree': HashedTreeMap,
  'by-length': ByLengthMap,
  'every-prefix': EveryPrefixMap,
  'skip-list': SkipListMap,
  'linear-scan': LinearScanMap,
} satisfies Record<string, MapClass>;

export type ImplementationName = keyof typeof implementations;

/** A name as a user passes it: editors offer the known ones, and any string is checked when used. */
export type MapName = ImplementationName | (string & {});

/** The names that `createMap` takes. */
export const implementationNames: readonly ImplementationName[] = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.keys(implementations) as ImplementationName[],
);

/** The class of a built-in map. An unknown name is a `RangeError`. */
export function mapClass(name: string): MapClass {
  if (!Object.hasOwn(implementations, name)) {
    throw new RangeError(
      `there is no map named ${JSON.stringify(name)}; choose from ${implementationNames.join(', ')}`,
    );
  }
  return implementations[name as ImplementationName];
}

/**
 * Builds any built-in map, from the arguments of its constructor. Entries come in any order, and
 * the last duplicate wins.
 *
 * @example
 * createMap('trie', stringKeys, [['tea', 1], ['team', 2]]).countPrefix('te'); // 2
 */
export function createMap<V = AnyValue>(
  name: MapName,
  keyType?: (KeyType<string> & { name: 'string' | 'utf8' }) | Entries<string, V> | null,
  entries?: Entries<string, V> | null,
): PrefixMap<string, V>;
export function createMap<V = AnyValue>(
  name: MapName,
  keyType: KeyType<Uint8Array> & { name: 'bytes' },
  entries?: Entries<Uint8Array, V> | null,
): PrefixMap<Uint8Array, V>;
export function createMap<K, V = AnyValue>(
  name: MapName,
  keyType: KeysOrEntries<K, V>,
  entries?: Entries<K, V> | null,
): SortedMap<K, V>;
export function createMap<K, V>(
  name: MapName,
  keyType?: KeysOrEntries<K, V>,
  entries?: Entries<K, V> | null,
): SortedMap<K, V> {
  return new (mapClass(name))(keyType, entries);
}
