import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holds } from '../fixtures/arbitraries.ts';
import { implementationNames, RangeTable } from '../index.ts';

const steps = fc.array(fc.tuple(fc.boolean(), fc.nat(20), fc.nat(4)), { size: 'medium' });

test.each(implementationNames)('a range table on %s agrees with a list of ranges', (name) => {
  const points = Array.from({ length: 52 }, (_, index) => (index - 1) / 2);
  const property = fc.property(steps, (taken) => {
    const table = new RangeTable(name);
    let ranges = [];
    for (const [value, [deletes, from, width]] of taken.entries()) {
      const to = from + width;
      if (deletes) {
        expect(table.delete(from)).toBe(ranges.some((range) => range.from === from));
        ranges = ranges.filter((range) => range.from !== from);
      } else if (ranges.some((range) => range.from <= to && from <= range.to)) {
        expect(() => table.set(from, to, value)).toThrow(RangeError);
      } else {
        table.set(from, to, value);
        ranges.push({ from, to, value });
      }
    }
    const holding = (x) => ranges.find(({ from, to }) => from <= x && x <= to)?.value;
    expect(points.map((x) => table.get(x))).toEqual(points.map(holding));
    expect([table.size, ...table]).toEqual([
      ranges.length,
      ...ranges.sort((a, b) => a.from - b.from),
    ]);
  });
  holds(property, 25);
});

test('a bad range is named, and changes nothing', () => {
  const table = new RangeTable().set(1, Infinity, 'open');
  expect(() => table.set(0, 1, 'x')).toThrow('the range 0 to 1 overlaps 1 to Infinity');
  expect(() => table.set(0, -1, 'x')).toThrow('runs backwards');
  expect(() => table.set(0, Number.NaN, 'x')).toThrow(RangeError);
  expect(() => table.set('0', 0, 'x')).toThrow(TypeError);
  expect(table.size).toBe(1);
});
