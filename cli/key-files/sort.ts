import { endianness } from 'node:os';
import { sharedLength } from '../../impls/keys/shared-length.ts';

const batchSize = 4096;
const prefixBytes = 5;
const [low, high] = endianness() === 'LE' ? [0, 1] : [1, 0];

/**
 * Moves the distinct keys into `sorted`, in order. Nearly all the time of a plain sort goes on
 * fetching strings from far memory. So this sorts prefixes as integers, which leaves batches small
 * enough for the cache, and copies each batch, so that later passes find neighbours side by side.
 */
export function sortDistinct(keys: string[], sorted: string[] = [], level = 0): string[] {
  // This simple loop fetches many strings at once, where the sort would wait for each in turn.
  let units = 0;
  for (let i = 0; i < keys.length; i++) units += keys[i].length;
  if (keys.length <= 2 * batchSize || units === 0 || level > 30) {
    const distinct = keys.sort().filter((key, i) => i === 0 || key !== keys[i - 1]);
    for (const key of structuredClone(distinct)) sorted.push(key);
    return sorted;
  }
  const shared = keys.reduce((most, key) => sharedLength(keys[0], key, 0, most), keys[0].length);
  // A word is 40 bits of prefix, then the key's index: the limit on keys is below 2^24.
  const words = new BigUint64Array(keys.length);
  const halves = new Uint32Array(words.buffer);
  for (let i = 0; i < keys.length; i++) {
    const prefix = prefixOf(keys[i], shared);
    halves[2 * i + high] = prefix / 256;
    halves[2 * i + low] = (prefix << 24) | i;
  }
  words.sort();
  const prefixAt = (i: number): number => halves[2 * i + high] * 256 + (halves[2 * i + low] >>> 24);
  const isOneRun = prefixAt(0) === prefixAt(keys.length - 1);
  for (let start = 0, end = 0; start < keys.length; start = end) {
    end = Math.min(start + batchSize, keys.length);
    while (end < keys.length && prefixAt(end) === prefixAt(end - 1)) end++;
    // A long run of one prefix goes down alone, so that what it shares is passed over.
    const run = end - start > 2 * batchSize ? prefixAt(end - 1) : -1;
    if (prefixAt(start) !== run) while (prefixAt(end - 1) === run) end--;
    const batch: string[] = [];
    for (let i = start; i < end; i++) {
      const index = halves[2 * i + low] & 0xffffff;
      batch.push(keys[index]);
      keys[index] = '';
    }
    sortDistinct(batch, sorted, isOneRun ? Infinity : level + 1);
  }
  return sorted;
}

/** The first bytes of an encoding that keeps the order: a unit from 255 up is 255 and two more. */
function prefixOf(key: string, from: number): number {
  let prefix = 0;
  for (let at = from, bytes = 0; bytes < prefixBytes; at++) {
    const unit = at < key.length ? key.charCodeAt(at) : 0;
    const size = unit < 255 ? 1 : 3;
    const spare = 8 * Math.max(0, bytes + size - prefixBytes);
    prefix = prefix * (1 << (8 * size - spare)) + ((size === 1 ? unit : 0xff0000 + unit) >> spare);
    bytes += size;
  }
  return prefix;
}
