import type { Family } from './string-families.ts';

// Keys with a chosen hash, under the string hashes that hash maps commonly use. A key is two words
// of four characters. Each step of these hashes can be undone, so the search meets in the middle:
//
//   start --first word--> state <--second word, undone-- the chosen hash

/** A word is four ASCII characters, the first in the low byte. */
interface Hash {
  /** The state after the first word. */
  forward(word: number): number;
  /** The state from which the second word leads to `hash`. */
  backward(hash: number, word: number): number;
}

type Mix = (state: number, unit: number) => number;

/** Of an odd number, modulo 2³², by Newton's method. */
function inverse(odd: number): number {
  let x = odd;
  for (let i = 0; i < 4; i++) x = Math.imul(x, 2 - Math.imul(odd, x));
  return x;
}

function unitByUnit(start: number, step: Mix, undo: Mix, finalXor = 0): Hash {
  return {
    forward: (w) =>
      step(step(step(step(start, w & 255), (w >> 8) & 255), (w >> 16) & 255), w >> 24),
    backward: (hash, w) =>
      undo(undo(undo(undo(hash ^ finalXor, w >> 24), (w >> 16) & 255), (w >> 8) & 255), w & 255),
  };
}

/** @param order what is done with each unit, beside the multiplication */
function multiplying(
  start: number,
  by: number,
  order: 'then add' | 'then xor' | 'xor first',
): Hash {
  const back = inverse(by);
  const steps: Record<typeof order, [Mix, Mix]> = {
    'then add': [
      (h, unit) => (Math.imul(h, by) + unit) | 0,
      (h, unit) => Math.imul(h - unit, back),
    ],
    'then xor': [(h, unit) => Math.imul(h, by) ^ unit, (h, unit) => Math.imul(h ^ unit, back)],
    'xor first': [(h, unit) => Math.imul(h ^ unit, by), (h, unit) => Math.imul(h, back) ^ unit],
  };
  return unitByUnit(start, ...steps[order]);
}

function crc32(): Hash {
  const polynomial = 0xedb88320;
  const step: Mix = (state, unit) => {
    let crc = state ^ unit;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (-(crc & 1) & polynomial);
    return crc;
  };
  const undo: Mix = (state, unit) => {
    let crc = state;
    for (let bit = 0; bit < 8; bit++)
      crc = ((crc ^ ((crc >> 31) & polynomial)) << 1) | (crc >>> 31);
    return crc ^ unit;
  };
  return unitByUnit(-1, step, undo, -1);
}

/** MurmurHash3 for 32 bits, with seed 0. */
function murmur3(): Hash {
  const rotate = (x: number, by: number): number => (x << by) | (x >>> (32 - by));
  const scramble = (word: number): number =>
    Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  const [byFive, first, second] = [5, 0x85ebca6b, 0xc2b2ae35].map(inverse);
  return {
    forward: (word) => (Math.imul(rotate(scramble(word), 13), 5) + 0xe6546b64) | 0,
    backward(hash, word) {
      let h = Math.imul(hash ^ (hash >>> 16), second);
      h = Math.imul(h ^ (h >>> 13) ^ (h >>> 26), first);
      const beforeLength = h ^ (h >>> 16) ^ 8;
      return rotate(Math.imul(beforeLength - 0xe6546b64, byFive), 19) ^ scramble(word);
    },
  };
}

export const hashes = {
  java: multiplying(0, 31, 'then add'),
  djb2: multiplying(5381, 33, 'then add'),
  djb2a: multiplying(5381, 33, 'then xor'),
  sdbm: multiplying(0, 65599, 'then add'),
  fnv1: multiplying(0x811c9dc5, 0x01000193, 'then xor'),
  fnv1a: multiplying(0x811c9dc5, 0x01000193, 'xor first'),
  crc32: crc32(),
  murmur3: murmur3(),
};

/** Scatters the numbers below 2²⁴ over the words of the characters from `0` to `o`. */
function wordAt(number: number): number {
  const bits = Math.imul(number, 0x9e3779b1);
  return (
    0x30303030 +
    ((bits & 63) | ((bits << 2) & 0x3f00) | ((bits << 4) & 0x3f0000) | ((bits << 6) & 0x3f000000))
  );
}

const slots = 2 ** 18;
const searches = new Map<Hash, { firstWords: Int32Array; found: Map<string, string> }>();

/** The `nth` key that has this hash. It takes about a millisecond, the first time. */
export function keyWithHash(hash: Hash, target: number, nth: number): string {
  let search = searches.get(hash);
  if (search === undefined) {
    search = { firstWords: new Int32Array(slots), found: new Map() };
    for (let i = 0; i < slots; i++)
      search.firstWords[hash.forward(wordAt(i)) & (slots - 1)] = wordAt(i);
    searches.set(hash, search);
  }
  const id = `${target} ${nth}`;
  for (let i = nth * 160_001; !search.found.has(id); ) {
    let [first, second, state] = [0, 0, 0];
    do {
      second = wordAt(i++);
      state = hash.backward(target, second);
      first = search.firstWords[state & (slots - 1)];
    } while (first === 0 || hash.forward(first) !== state);
    const bytes = [first, second].flatMap((word) => [0, 8, 16, 24].map((by) => (word >> by) & 255));
    search.found.set(id, String.fromCharCode(...bytes));
  }
  return search.found.get(id) as string;
}

/** A hash trie branches on the low bits first or on the high bits first. */
const nearMisses = [1 << 31, 1 << 30, 1 << 28, 1, 2, 16];

/** Keys whose hashes are equal, beside keys whose hashes differ in one of the top or bottom bits. */
export const collidingFamily: Family<string> = (random, size) => {
  const hash = random.pick(Object.values(hashes));
  // Tables often reserve a hash of all zeros or all ones to mark a free slot.
  const target = size > 20 ? -1 : random.pick([0, -1]);
  const flips = random.sample(nearMisses, random.between(1, 3));
  const equal = size > 20 ? 0.95 : random.pick([0.3, 0.6, 0.9]);
  return () =>
    random.chance(equal)
      ? keyWithHash(hash, target, random.below(size + 1))
      : keyWithHash(hash, target ^ random.pick(flips), random.below(2));
};
