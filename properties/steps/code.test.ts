import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as mapcheck from '../../impls/index.ts';
import { faultyMaps } from '../../tools/faulty/index.ts';
import { check } from '../search/check.ts';
import { localHost } from '../search/host.ts';
import { scriptCode } from './code.ts';
import { keyKind, keyKindNames } from './key-kinds.ts';
import { literal } from './literal.ts';

/** Runs printed code, and returns what it logs. */
function run(code, candidate) {
  const logged = [];
  const scope = { ...mapcheck, candidate, console: { log: (value) => logged.push(value) } };
  new Function(...Object.keys(scope), code.replace(/^import .*$/gm, ''))(...Object.values(scope));
  return logged;
}

test('a literal is printable ASCII, and evaluates to the same key', () => {
  const text = fc.array(fc.tuple(fc.nat(0xffff), fc.constantFrom(1, 1, 30)));
  const strings = text.map((runs) =>
    runs.map(([unit, n]) => String.fromCharCode(unit).repeat(n)).join(''),
  );
  const property = fc.property(fc.oneof(strings, fc.string(), fc.double(), fc.bigInt()), (key) => {
    expect(literal(key)).toMatch(/^[ -~]+$/);
    expect(run(`console.log(${literal(key)})`)).toEqual([key]);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  'prefix bound wraps from U+FFFF to NUL',
  'a clone of a clone shares its storage',
  'a live iterator keeps its position',
  'first returns the stored pair',
  'bulk load keeps the first duplicate',
  'tuple parts are joined with a dash',
  'B-tree: borrow from the right keeps the separator',
])('the code for "%s" prints the wrong answer', async (name) => {
  const candidate = faultyMaps.find((map) => map.name === name);
  const settings = { seed: 1, budget: { runs: 1000 }, maxFailures: 1 };
  const [{ code, actual }] = (await check(localHost(candidate), {}, settings)).failures;
  expect(run(code, candidate).map((value) => literal(value))).toEqual([
    actual.replace('the end', 'undefined'),
  ]);
});

test('a long fill is folded into loops that make the same calls', () => {
  const set = (key, value) => ({ method: 'set', map: 0, args: [key, value] });
  const counted = Array.from({ length: 32 }, (_, i) => set(i + 1, undefined));
  const scattered = Array.from({ length: 20 }, (_, i) => set(100 + ((i * i * 7) % 41), i));
  const steps = [...counted, ...scattered, { method: 'entries', map: 0, args: [] }];
  const code = scriptCode(
    { keyKind: 'number', steps, randomSeed: 0 },
    { name: 'tree', className: 'TreeMap' },
  );
  expect(code).toContain('for (let i = 1; i <= 32; i++) map.set(i, undefined);');
  expect(code.split('\n').length).toBeLessThan(12);
  const entries = [...counted, ...scattered].map(({ args }) => args);
  expect(run(code)).toEqual([[...mapcheck.createMap('tree', mapcheck.numberKeys, entries)]]);
});

test('a sorted bulk load and a fan of single units are folded too', () => {
  const loaded = Array.from({ length: 40 }, (_, i) => [`k${100 + 2 * i}`, 1]);
  const fan = Array.from({ length: 60 }, (_, i) => [`a${String.fromCharCode(i)}`, i]);
  const steps = [
    { method: 'from', map: 0, args: [[['z', 1], ...loaded]] },
    ...fan.map((args) => ({ method: 'set', map: 0, args })),
    { method: 'entries', map: 0, args: [] },
  ];
  const code = scriptCode(
    { keyKind: 'string', steps, randomSeed: 0 },
    { name: 'tree', className: 'TreeMap' },
  );
  expect(code.split('\n').length).toBeLessThan(9);
  expect(run(code)).toEqual([[...fan, ...loaded, ['z', 1]]]);
});

test.each(keyKindNames)('the code for %s keys orders them as the oracle does', (name) => {
  const { code, shape, compare } = keyKind(name);
  const parts = {
    string: fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 3 }),
    number: fc.nat(3),
    bigint: fc.bigInt(0n, 3n),
    bytes: fc.uint8Array({ maxLength: 3 }),
  };
  const key =
    typeof shape === 'string' ? parts[shape] : fc.tuple(...shape.map((part) => parts[part]));
  const [keyType] = run(`console.log(${code})`);
  const property = fc.property(
    key,
    key,
    (a, b) => Math.sign(keyType.compare(a, b)) === Math.sign(compare(a, b)),
  );
  fc.assert(property, { seed: 1 });
});
