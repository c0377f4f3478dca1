import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ascending, holds, numbers, textOver } from '../fixtures/arbitraries.ts';
import { numberKeys, stringKeys } from '../index.ts';
import { sortColumns } from './sort.ts';
import { comparedKeys } from './stored-keys.ts';

const stems = fc.constantFrom('', 'abcd', 'a-long-stem/'.repeat(5), '\u7e00\u0430');
const texts = fc.tuple(stems, textOver(['\0', '\x7f', '\uffff'], 3)).map((parts) => parts.join(''));
const closeNumbers = fc
  .tuple(fc.constantFrom(1, -1), fc.nat(40))
  .map(([sign, i]) => sign * (1 + i * 2 ** -26));

test.each([
  ['strings', stringKeys, texts],
  ['numbers', numberKeys, fc.oneof(numbers.map(numberKeys.accept), closeNumbers)],
])('the radix sort orders %s, and the last duplicate wins', (_, keyType, key) => {
  const property = fc.property(fc.array(key, { maxLength: 400, size: 'max' }), (keys) => {
    const sorted = sortColumns({ keys, values: [...keys.keys()] }, comparedKeys(keyType));
    expect(sorted.keys).toEqual([...new Set(keys)].sort(ascending));
    expect(sorted.values).toEqual(sorted.keys.map((kept) => keys.lastIndexOf(kept)));
  });
  holds(property);
});
