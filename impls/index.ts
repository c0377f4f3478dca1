export type {
  Bounds,
  Entry,
  OrderedMap,
  PrefixMap,
  RangeOptions,
  ScanOptions,
  SortedMap,
  StringMap,
} from './interface.ts';
export { bigintKeys } from './keys/bigint-keys.ts';
export { byteKeys } from './keys/byte-keys.ts';
export { customKeys } from './keys/custom-keys.ts';
export type { KeyType } from './keys/key-type.ts';
export { numberKeys } from './keys/number-keys.ts';
export { pinnedKeys } from './keys/pinned-keys.ts';
export { prefixBounds } from './keys/prefix-bounds.ts';
export { stringKeys } from './keys/string-keys.ts';
export { tupleKeys } from './keys/tuple-keys.ts';
export { utf8Keys } from './keys/utf8-keys.ts';
export { buckets } from './lookups/buckets.ts';
export { entriesOf } from './lookups/entries-of.ts';
export { ceilingInGroup, floorInGroup } from './lookups/groups.ts';
export { deletePath, longestPathOf, underPath } from './lookups/paths.ts';
export { prefixView } from './lookups/prefix-view.ts';
export { RangeTable } from './lookups/range-table.ts';
export { SubstringIndex } from './lookups/substring-index.ts';
export { Tally } from './lookups/tally.ts';
export { nearest, within } from './lookups/tolerance.ts';
export { NestedHashMap } from './nested-hash/nested-hash-map.ts';
export { createMap, type ImplementationName, implementationNames } from './registry.ts';
export { SortedArrayMap } from './sorted-array.ts';
export { TreeMap } from './tree/tree-map.ts';
export { TrieMap } from './trie/trie-map.ts';
