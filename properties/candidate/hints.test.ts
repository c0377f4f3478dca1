import { expect, test } from 'vitest';
import { hintFor } from './hints.ts';

const step = (method, ...args) => ({ method, args, map: 0 });
const differs = { expected: '1', actual: '2' };

test.each([
  ['ordered: false', [step('keys')], { expected: "['a', 'b']", actual: "['b', 'a']" }],
  [
    'hold null, leave such values out with acceptsValue',
    [step('set', 'a', null), step('get', 'a')],
    differs,
  ],
  ["key '', leave such keys out with acceptsKey", [step('set', '', 1), step('get', '')], differs],
  ["skip: ['deleteRange']", [step('set', 'a', 1), step('deleteRange', {})], differs],
])('a failure that a field could declare names it: %s', (words, steps, answers) => {
  expect(hintFor(steps, answers)).toContain(words);
});

test('a wrong get on plain keys and values has no excuse', () => {
  expect(hintFor([step('set', 'a', 1), step('get', 'a')], differs)).toBeUndefined();
});
