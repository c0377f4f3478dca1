import { expect, test } from 'vitest';
import { removedFrom } from './removals.ts';

const rich = {
  offered: ['set', 'floor'],
  keyTypes: ['string', 'number'],
  ordered: true,
  storesValues: true,
};
const poor = { offered: ['set'], keyTypes: ['string'], ordered: false, storesValues: true };

test('a lost method, key type or guarantee is a removal', () => {
  expect(removedFrom(rich, poor)).toEqual([
    { kind: 'method', name: 'floor' },
    { kind: 'key type', name: 'number' },
    { kind: 'guarantee', name: 'ordered' },
  ]);
});

test('a gain is no removal', () => {
  expect(removedFrom(poor, rich)).toEqual([]);
});
