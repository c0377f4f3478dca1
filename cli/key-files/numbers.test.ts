import { expect, test } from 'vitest';
import { keysOf, read } from './fixtures/saved-file.ts';
import { NumberKeys } from './numbers.ts';

function parseNumber(text, line, decimal) {
  const numbers = new NumberKeys();
  numbers.add(text, line, decimal);
  return numbers.values[0];
}

const number = { keyType: 'number' } as const;

test.each([
  ['-1.5e3', undefined, -1500],
  [' +.5 ', undefined, 0.5],
  ['-0', undefined, 0],
  ['−17', undefined, -17],
  ['１２', undefined, 12],
  ['-inf', undefined, -Infinity],
  ["1'234.5", undefined, 1234.5],
  ['9007199254740992', undefined, 2 ** 53],
  ['123450000000000000000', undefined, 1.2345e20],
  ['1,234.5', 'point', 1234.5],
  ['12,34,567', 'point', 1_234_567],
  ['1,234', 'comma', 1.234],
  ['1.234', 'comma', 1234],
  ['-1.234,5', 'comma', -1234.5],
  ['1\u00a0234,5', 'comma', 1234.5],
  ['1,5E+03', 'comma', 1500],
] as const)('%j with --decimal %s is %d', (text, decimal, value) => {
  expect(parseNumber(text, 1, decimal)).toBe(value);
});

test.each([
  ['1,234', undefined, '--decimal comma'],
  ['12,5', undefined, '--decimal comma'],
  ['1.000.000', undefined, '--decimal comma'],
  ['12,5', 'point', 'does not fit --decimal point'],
  ['1.5', 'comma', 'does not fit --decimal comma'],
  ['9007199254740993', undefined, '--key-type string'],
  ['NaN', undefined, 'is not a number'],
  ['0x10', undefined, 'is not a number'],
  ['2²', undefined, 'is not a number'],
] as const)('%j with --decimal %s is refused: %s', (text, decimal, message) => {
  expect(() => parseNumber(text, 3, decimal)).toThrow(message);
});

test('number keys are ordered by value, and equal values are one key', async () => {
  const file = await read('keys.txt', '10\n9\n-0\n0\n9.0\n', number);
  expect(file).toMatchObject({ keys: [0, 9, 10], duplicates: 2 });
});

test('a JSON number has a point whatever the strings beside it have', async () => {
  const options = { ...number, decimal: 'comma' } as const;
  expect(await keysOf('keys.json', '[1.5, "2,5", Infinity]', options)).toEqual([
    1.5,
    2.5,
    Infinity,
  ]);
});

test('a JSON integer past 2^53 is never rounded', async () => {
  await expect(read('keys.json', '[9007199254740993]', number)).rejects.toThrow(/more digits/);
});

test.each([
  ['price\n12,5\n3,25\n', {}],
  ['id;price\n1;12,5\n2;3,25\n', { column: 'price' }],
  ['id,price\n1,"12,5"\n2,"3,25"\n', { column: 'price' }],
])('the decimal comma in %j is asked about, by its line', async (content, options) => {
  await expect(read('keys.csv', content, { ...number, ...options })).rejects.toThrow(
    /line 2: "12,5".*--decimal/,
  );
  expect(await keysOf('keys.csv', content, { ...number, ...options, decimal: 'comma' })).toEqual([
    3.25, 12.5,
  ]);
});

test('points that may all be thousands separators are pointed out', async () => {
  const doubtful = await read('keys.txt', '1.234\n950\n12.500\n', number);
  expect(doubtful.notes.join()).toContain('--decimal comma');
  expect((await read('keys.txt', '1.234\n0.5\n', number)).notes).toEqual([]);
});

test.each([
  '5.00000000000000000001\n5.00000000000000000002',
  '5.00000000000000000001\n5',
  '1e-400\n0',
])('two decimals that a number cannot tell apart are refused: %j', async (content) => {
  await expect(read('keys.txt', content, number)).rejects.toThrow(/more digits/);
});

test('long decimals that stay distinct are read, with a note if they were rounded', async () => {
  const printed = await read(
    'keys.txt',
    '0.10000000000000001\n0.1\n2.999999999999999889e-01',
    number,
  );
  expect(printed).toMatchObject({ keys: [0.1, 0.3], notes: [] });
  const third = '0.33333333333333333333';
  const rounded = await read('keys.txt', `${third}\n1\n${third}0`, number);
  expect(rounded).toMatchObject({ keys: [1 / 3, 1], duplicates: 1 });
  expect(rounded.notes.join()).toContain('more digits');
});
