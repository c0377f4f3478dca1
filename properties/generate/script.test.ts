import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { Random } from '../../support/random.ts';
import { PlainMap } from '../../tools/faulty/plain-map.ts';
import { validateCandidate } from '../candidate/validate.ts';
import { Contract } from '../run/contract.ts';
import { storeStep } from '../saved/stored-steps.ts';
import { hashes, keyWithHash } from './collisions.ts';
import { shapeNames } from './schedule.ts';
import { generateScript, shapes } from './script.ts';

const keyTypes = ['string', 'number', 'bytes'];
const create = () => new PlainMap();
const candidate = validateCandidate({ name: 'map', create, keyTypes, liveIterators: true }, '');
const generate = (kind, shape) =>
  generateScript(new Random(1), new Contract(candidate, kind), shape, 0).steps.map(storeStep);

// A seed in a bug report means nothing once this changes. Update it only on purpose: vitest -u.
test('a fixed seed generates the same steps', () => {
  const digests = shapeNames
    .filter((shape) => shapes[shape].steps <= 20_000)
    .map((shape, i) => {
      const steps = generate(keyTypes[i % 3], shape);
      const digest = createHash('sha1').update(JSON.stringify(steps)).digest('hex');
      return `${shape}: ${steps.length} steps, ${digest.slice(0, 8)}`;
    });
  expect(digests).toMatchInlineSnapshot(`
    [
      "tiny: 104 steps, f8b6f05b",
      "small: 325 steps, 7ba04552",
      "repeatedReads: 423 steps, 4fe5dd3e",
      "medium: 1691 steps, 4bbdc9ed",
      "cycle: 559 steps, 3d0dd825",
      "soak: 13415 steps, efe56c10",
      "writingWalk: 232 steps, fc84a136",
      "blankValues: 520 steps, 3766f9aa",
      "awkwardValues: 31 steps, 7091cdde",
      "wide: 2336 steps, 66c629a3",
      "deep: 5069 steps, 74934c31",
      "longKeys: 25 steps, 927d25fd",
      "colliding: 133 steps, 830c9134",
      "bulk: 1334 steps, 6a4593e9",
      "large: 5048 steps, 64ed16fa",
      "growth: 6377 steps, 76c94ab5",
      "huge: 18983 steps, 3c4776b5",
      "everyGap: 16647 steps, 3d60d162",
      "innerNodes: 17008 steps, c7e0ab2e",
    ]
  `);
});

const folded = (start, step) => (key) =>
  [...Buffer.from(key)].reduce((h, c) => step(h, c) | 0, start);

function murmur3(key) {
  const rotate = (x, by) => (x << by) | (x >>> (32 - by));
  let h = 0;
  for (let i = 0; i < key.length; i += 4) {
    h ^= Math.imul(rotate(Math.imul(Buffer.from(key).readInt32LE(i), 0xcc9e2d51), 15), 0x1b873593);
    h = (Math.imul(rotate(h, 13), 5) + 0xe6546b64) | 0;
  }
  h ^= key.length;
  h = Math.imul(h ^ (h >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

test.each([
  ['java', folded(0, (h, c) => h * 31 + c)],
  ['djb2', folded(5381, (h, c) => h * 33 + c)],
  ['djb2a', folded(5381, (h, c) => (h * 33) ^ c)],
  ['sdbm', folded(0, (h, c) => c + (h << 6) + (h << 16) - h)],
  ['fnv1', folded(0x811c9dc5, (h, c) => Math.imul(h, 16777619) ^ c)],
  ['fnv1a', folded(0x811c9dc5, (h, c) => Math.imul(h ^ c, 16777619))],
  ['crc32', (key) => crc32(key) | 0],
  ['murmur3', murmur3],
])('distinct keys can be made for a chosen %s hash', (name, hash) => {
  for (const target of [0, -1, 1 << 31]) {
    const keys = [0, 1, 2, 90].map((nth) => keyWithHash(hashes[name], target, nth));
    expect(keys.map(hash)).toEqual(Array(4).fill(target));
    expect(new Set(keys).size).toBe(4);
  }
});

test('the test has MurmurHash3 right', () => expect(murmur3('test') >>> 0).toBe(0xba6bd213));
