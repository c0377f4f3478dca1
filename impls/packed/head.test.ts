import fc from 'fast-check';
import { expect, test } from 'vitest';
import { headOf, isWhole, noHead, tailOf, unitsIn } from './head.ts';

// The first and last unit of each width of code.
const unit = fc.constantFrom(...'\0a~\x7f\u0100\u7dff\u7e00\uffff');
const end = fc.string({ unit, maxLength: 4 });
const pair = fc
  .tuple(fc.string({ unit, maxLength: 7 }), end, end)
  .map(([stem, a, b]) => [stem + a, stem + b].sort());

const packed = (key) => {
  const head = headOf(key, 0, 0);
  return { head, tail: tailOf(key, 0, head, 0) };
};

test('heads, and then tails, order as their keys do, and a whole key ties only with itself', () => {
  const ordered = fc.property(pair, ([low, high]) => {
    const [a, b] = [packed(low), packed(high)];
    expect(a.head - b.head || a.tail - b.tail).toBeLessThanOrEqual(0);
    expect(b.head).toBeLessThan(noHead);
    if (a.head === b.head && a.tail === b.tail && isWhole(a.tail)) expect(high).toBe(low);
  });
  fc.assert(ordered, { seed: 1, numRuns: 5000 });
});

test.each([
  ['abcdefg', 4, true],
  ['abcdefgh', 4, false],
  ['abcdefg\0', 4, false],
  ['abc\u0430d', 3, true],
  ['\u0430\u0431\u0432', 2, true],
  ['\u0430\u0431\u0432\u0433', 2, false],
  ['\uffff\uffff', 1, true],
])('the head of %j holds %i units, and with the tail the whole key: %s', (key, units, whole) => {
  const { head, tail } = packed(key);
  expect([unitsIn(head), isWhole(tail)]).toEqual([units, whole]);
});
