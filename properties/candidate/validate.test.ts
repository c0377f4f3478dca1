import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validateCandidate } from './validate.ts';

const validate = (fields) =>
  validateCandidate({ name: 'm', create: () => new Map(), ...fields }, 'm');
const dates = { name: 'date', arbitrary: fc.date(), compare: (a, b) => a - b };

test('own key types are listed by name beside the standard ones', () => {
  expect(validate({ keyTypes: ['utf8', dates] })).toMatchObject({
    keyTypes: ['utf8', 'date'],
    ownKeys: [dates],
  });
});

test.each([
  [{ skip: 'delete' }, 'an array of method names'],
  [{ skip: ['deleteRnage'] }, 'is "deleteRange"'],
  [{ skip: ['set'] }, 'other than set'],
  [{ maxSize: 0 }, 'a whole number from 1'],
  [{ values: [1] }, 'a fast-check arbitrary'],
  [{ persistent: 1 }, 'true or false'],
  [{ keyTypes: [{ ...dates, name: 'string' }] }, 'no other key type has'],
  [{ keyTypes: [dates, dates] }, 'no other key type has'],
  [{ keyTypes: [{ ...dates, compare: undefined }] }, 'date a "compare"'],
  [{ liveIterators: true, snapshotIterators: true }, 'keep one'],
  [{ keytype: ['number'] }, 'did you mean "keyTypes"'],
])('%o is refused', (fields, message) => {
  expect(() => validate(fields)).toThrow(message);
});

test.each([
  ['skipped', 'skip'],
  ['persistant', 'persistent'],
  ['value', 'values'],
  ['max_keys', 'maxSize'],
])('the unknown field %s gets a note that names %s', (field, nearest) => {
  expect(validate({ [field]: 1 }).notes).toEqual([expect.stringContaining(`one is "${nearest}"`)]);
});
