import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TreeMap } from '../../impls/index.ts';
import { checkHere } from '../fixtures/check-here.ts';

class Version {
  constructor(major, minor) {
    Object.assign(this, { major, minor });
  }
}

const byCase = (a, b) => a.localeCompare(b, 'en', { sensitivity: 'accent' });
const dates = {
  name: 'date',
  arbitrary: fc.date({ noInvalidDate: true }),
  compare: (a, b) => a - b,
};
const caseBlind = {
  name: 'case-blind',
  arbitrary: fc.string({ unit: fc.constantFrom(...'aAbB') }),
  compare: byCase,
};
const tuples = {
  name: 'version',
  arbitrary: fc.tuple(fc.nat(20), fc.nat(20)),
  compare: (a, b) => a[0] - b[0] || a[1] - b[1],
};
const instances = {
  name: 'instance',
  arbitrary: tuples.arbitrary.map((parts) => new Version(...parts)),
  compare: (a, b) => a.major - b.major || a.minor - b.minor,
};
const budget = { runs: 40 };

test.each([dates, caseBlind, tuples, instances])(
  'a right map passes on $name keys',
  async (type) => {
    const create = (keyType) => new TreeMap(keyType.compare);
    const { failures, coverage } = await checkHere({ create, keyTypes: [type] }, { budget });
    expect(failures).toEqual([]);
    expect(coverage).toMatchObject({ keyTypes: [type.name] });
    expect(coverage.edgeCases.overwrite).toBeGreaterThan(0);
  },
);

test.each([
  [dates, (a, b) => Math.abs(a) - Math.abs(b), 'new Date('],
  [tuples, (a, b) => a[0] - b[0], ', 1]'],
  [instances, (a, b) => a.major - b.major, '"minor":1}'],
])('a wrong order of own keys is shrunk by their arbitrary: %#', async (type, compare, code) => {
  const create = () => new TreeMap(compare);
  const [failure] = (await checkHere({ create, keyTypes: [type] }, { budget, maxFailures: 1 }))
    .failures;
  expect(failure.steps.length).toBeLessThanOrEqual(3);
  expect(failure.code).toContain(code);
});

test('own values are the only ones stored, and are shrunk by their arbitrary', async () => {
  const seen = new Set();
  class Narrow extends Map {
    set = (key, value) => seen.add(typeof value) && super.set(key, BigInt.asIntN(32, value));
  }
  const candidate = {
    create: () => new Narrow(),
    ordered: false,
    values: fc.bigInt(0n, 2n ** 40n),
  };
  const { failures } = await checkHere(candidate, { budget });
  expect(failures[0]).toMatchObject({ expected: '2147483648n', steps: { length: 2 } });
  expect([...seen]).toEqual(['bigint']);
});

test.each([
  [(a, b) => (Math.abs(a - b) < 3 ? 0 : a - b), 'the comparator breaks transitivity'],
  [(a, b) => Number(a > b), 'the comparator breaks antisymmetry'],
  [(a, b) => a.compareTo(b), 'threw (a.compareTo is not a function)'],
])(
  'a broken comparator is reported as that, and no map is blamed: %#',
  async (compare, message) => {
    const keyTypes = [{ name: 'near', arbitrary: fc.nat(50), compare }];
    await expect(checkHere({ create: () => new Map(), keyTypes })).rejects.toThrow(message);
  },
);
