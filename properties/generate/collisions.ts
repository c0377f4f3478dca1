import type { Family } from './string-families.ts';

// Keys with a chosen hash, under the string hashes that hash maps commonly use. Each step of these
// hashes can be undone, so a block of two words that leads to any state is found in the middle:
//
//   start --first word--> state <--second word, undone-- the chosen state
//
// Blocks that lead back to the start can be put in front of a key without changing its hash.

/** A word is four ASCII characters, the first in the low byte. */
interface Hash {
  start: number;
  /** The state after the first word. */
  forward(word: number): number;
  /** The state from which a word leads to this one. */
  backward(state: number, word: number): number;
  /** The last state of a key with this hash, where the two differ. */
  stateFor?(hash: number, length: number): number;
}

type Mix = (state: number, unit: number) => number;

/** Of an odd number, modulo 2³², by Newton's method. */
function inverse(odd: number): number {
  let x = odd;
  for (let i = 0; i < 4; i++) x = Math.imul(x, 2 - Math.imul(odd, x));
  return x;
}

function unitByUnit(start: number, step: Mix, undo: Mix): Hash {
  return {
    start,
    forward: (w) =>
      step(step(step(step(start, w & 255), (w >> 8) & 255), (w >> 16) & 255), w >> 24),
    backward: (state, w) =>
      undo(undo(undo(undo(state, w >> 24), (w >> 16) & 255), (w >> 8) & 255), w & 255),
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
  return { ...unitByUnit(-1, step, undo), stateFor: (hash) => ~hash };
}

/** MurmurHash3 for 32 bits, with seed 0. */
function murmur3(): Hash {
  const rotate = (x: number, by: number): number => (x << by) | (x >>> (32 - by));
  const scramble = (word: number): number =>
    Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  const [byFive, first, second] = [5, 0x85ebca6b, 0xc2b2ae35].map(inverse);
  return {
    start: 0,
    forward: (word) => (Math.imul(rotate(scramble(word), 13), 5) + 0xe6546b64) | 0,
    backward: (state, word) => rotate(Math.imul(state - 0xe6546b64, byFive), 19) ^ scramble(word),
    stateFor(hash, length) {
      let h = Math.imul(hash ^ (hash >>> 16), second);
      h = Math.imul(h ^ (h >>> 13) ^ (h >>> 26), first);
      return h ^ (h >>> 16) ^ length;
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
/** For each hash, a first word beside the state that it leads to, and the blocks found so far. */
const searches = new Map<Hash, { table: Int32Array; blocks: Map<string, string> }>();

/** The `nth` block that leads from the start to a state. It takes some 25,000 tries, once. */
function blockTo(hash: Hash, end: number, nth: number): string {
  const { table, blocks } = searches.get(hash) ?? {
    table: new Int32Array(slots * 2),
    blocks: new Map(),
  };
  for (let i = searches.has(hash) ? slots : 0; i < slots; i++) {
    const state = hash.forward(wordAt(i));
    table[(state & (slots - 1)) * 2] = state;
    table[(state & (slots - 1)) * 2 + 1] = wordAt(i);
  }
  searches.set(hash, { table, blocks });
  const id = `${end} ${nth}`;
  if (blocks.has(id)) return blocks.get(id);
  for (let i = nth * 2 ** 22; ; i++) {
    const state = hash.backward(end, wordAt(i));
    const slot = (state & (slots - 1)) * 2;
    if (table[slot] !== state || table[slot + 1] === 0) continue;
    const bytes = [table[slot + 1], wordAt(i)].flatMap((word) =>
      [0, 8, 16, 24].map((by) => (word >> by) & 255),
    );
    return blocks.set(id, String.fromCharCode(...bytes)).get(id);
  }
}

/** The `nth` key that has this hash. */
export function keyWithHash(hash: Hash, target: number, nth: number): string {
  let key = '';
  for (let rest = nth; rest > 0; rest = Math.floor((rest - 1) / 3))
    key += blockTo(hash, hash.start, 1 + (rest % 3));
  return key + blockTo(hash, hash.stateFor?.(target, key.length + 8) ?? target, 0);
}

/** A hash trie branches on the low bits first or on the high bits first. */
const nearMisses = [1 << 31, 1 << 30, 1 << 28, 1, 2, 16];

/** Keys whose hashes are equal, beside keys whose hashes differ in one of the top or bottom bits. */
export const collidingFamily: Family<string> = (random, size) => {
  const hash = random.pick(Object.values(hashes));
  // Tables often reserve a hash of all zeros or all ones to mark a free slot.
  const target = random.pick([0, -1]);
  const flips = random.sample(nearMisses, random.between(1, 3));
  const equal = size > 20 ? 0.95 : random.pick([0.3, 0.6, 0.9]);
  return () =>
    random.chance(equal)
      ? keyWithHash(hash, target, random.below(size + 1))
      : keyWithHash(hash, target ^ random.pick(flips), random.below(2));
};
