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
  expect(digests).toMatchInlineSnapshot();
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
