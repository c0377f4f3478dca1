import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortDistinct } from './sort.ts';

const units = ['\0', 'a', 'b', '\xfe', '\xff', '\u0100', '\u0101', '\ud800', '\uffff'];
const awkward = fc.sample(fc.string({ unit: fc.constantFrom(...units), maxLength: 9 }), {
  seed: 1,
  numRuns: 30_000,
});

test.each([
  ['units at the edges of the encoding', awkward],
  [
    'long runs of one prefix',
    awkward.map((key, i) => `${['', 'one/long/', 'two/long/'][i % 3]}${key}`),
  ],
  ['a few keys, many times', awkward.map((_, i) => ['b', '', 'a'][i % 3])],
  ['keys that differ only in trailing NULs', awkward.map((_, i) => `a${'\0'.repeat(i % 9)}`)],
  ['each key a prefix of the next', awkward.map((_, i) => 'a'.repeat((i * 7) % 400))],
])('sorts %s as the built-in sort does', (_, keys) => {
  const expected = [...new Set(keys)].sort();
  expect(JSON.stringify(sortDistinct([...keys])) === JSON.stringify(expected)).toBe(true);
});
