export type {
  Bounds,
  Entry,
  OrderedMap,
  RangeOptions,
  ScanOptions,
  StringMap,
} from './interface.ts';
export type { KeyType } from './keys/key-type.ts';
export { numberKeys } from './keys/number-keys.ts';
export { prefixBounds } from './keys/prefix-bounds.ts';
export { stringKeys } from './keys/string-keys.ts';
export { createMap, type ImplementationName, implementationNames } from './registry.ts';
export { SortedArrayMap } from './sorted-array.ts';
