import { sharedLength } from '../../impls/keys/shared-length.ts';
import type { KeyProfile } from '../results/schema.ts';

/** The shape of distinct, sorted keys, with none of the keys in it. O(total length). */
export function profileOf(keys: readonly (string | number)[], duplicates = 0): KeyProfile {
  const counts = { count: keys.length, duplicates };
  if (typeof keys[0] !== 'string') return counts;
  const strings = keys as readonly string[];
  return {
    ...counts,
    length: spreadOf(keys.length, (i) => strings[i].length),
    sharedPrefix: spreadOf(keys.length - 1, (i) => sharedLength(strings[i], strings[i + 1])),
    nonAscii: strings.reduce((sum, key) => sum + Number(/[\u0080-\uffff]/.test(key)), 0),
  };
}

function spreadOf(count: number, valueAt: (index: number) => number): KeyProfile['length'] {
  const values = new Uint32Array(Math.max(1, count));
  for (let i = 0; i < count; i++) values[i] = valueAt(i);
  values.sort();
  return { least: values[0], median: values[values.length >> 1], most: values[values.length - 1] };
}
