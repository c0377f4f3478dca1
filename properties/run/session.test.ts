import { Map as PersistentMap } from 'immutable';
import { describe, expect, test } from 'vitest';
import { TreeMap } from '../../impls/index.ts';
import { builtInCandidate } from '../candidate/built-in.ts';
import { checkHere } from '../fixtures/check-here.ts';
import { runCode, runSteps, step } from '../fixtures/run-steps.ts';

const fill = ['a', 'b', 'c'].map((key) => step('set', [key, 1]));
const [open, next, leave] = ['entries', 'next', 'return'].map((method) =>
  step(method, [], { iterator: 0 }),
);

/** A candidate over a tree with some methods replaced. Each is given the right tree first. */
function treeWith(overrides, fields) {
  function create(keyType) {
    const tree = new TreeMap(keyType);
    const right = ['set', 'get', 'has', 'delete', 'entries', 'forEach', 'setMany', 'deleteMany'];
    return Object.fromEntries([
      ...right.map((name) => [name, tree[name].bind(tree)]),
      ...Object.entries(overrides).map(([name, call]) => [name, call.bind(undefined, tree)]),
    ]);
  }
  return { create, ...fields };
}

describe('after a break', () => {
  const steps = [...fill, open, next, leave, next];
  function* generator(tree) {
    yield* tree;
  }

  test('a built-in map must go on', async () => {
    class Ending extends TreeMap {
      *entries() {
        yield* super.entries();
      }
    }
    expect(await runSteps(builtInCandidate('tree', TreeMap), steps)).toBeUndefined();
    const failure = await runSteps(builtInCandidate('ending', Ending), steps);
    expect(failure).toMatchObject({ expected: "['b', 1]", actual: 'the end' });
  });

  test('another map may go on or end, but not start again', async () => {
    expect(await runSteps(treeWith({}), steps)).toBeUndefined();
    expect(await runSteps(treeWith({ entries: generator }), steps)).toBeUndefined();
    const restarting = treeWith({
      entries(tree) {
        let inner = tree.entries();
        const restart = () => {
          inner = tree.entries();
          return { done: true };
        };
        return {
          next: () => inner.next(),
          return: restart,
          [Symbol.iterator]() {
            return this;
          },
        };
      },
    });
    const { code } = await runSteps(restarting, steps);
    expect(await runCode(code, restarting)).toEqual([['a', 1]]);
  });
});

describe('writes from inside forEach', () => {
  const live = { liveIterators: true, keyTypes: ['string', 'bytes'] };
  const byPosition = (tree, visit) => {
    for (let i = 0; i < tree.size; i++) visit(tree.at(i)[1], tree.at(i)[0]);
  };

  test('are seen by the rest of the walk, and stay', async () => {
    const held = [
      step('delete', ['b'], { visiting: 'a' }),
      step('set', ['d', 2], { visiting: 'c' }),
      step('delete', ['a'], { visiting: 'b' }),
    ];
    const steps = [...fill, ...held, step('has', ['b']), step('forEach'), step('entries')];
    expect(await runSteps(treeWith({}, live), steps)).toBeUndefined();
    const overCopy = (tree, visit) => tree.clone().forEach(visit);
    expect(await runSteps(treeWith({ forEach: overCopy }, live), steps)).toMatchObject({
      expected: "[['a', 1], ['c', 1], ['d', 2]]",
    });
  });

  test.each([
    ['string', (text) => text],
    ['bytes', (text) => new TextEncoder().encode(text)],
  ])('print as they ran, on %s keys', async (keyKind, key) => {
    const candidate = treeWith({ forEach: byPosition }, live);
    const sets = ['a', 'b', 'c'].map((text) => step('set', [key(text), 1]));
    const steps = [...sets, step('delete', [key('a')], { visiting: key('a') }), step('forEach')];
    const { code } = await runSteps(candidate, steps, { keyKind });
    expect(await runCode(code, candidate)).toEqual([
      [key('a'), 1],
      [key('c'), 1],
    ]);
  });

  test('are not made on a map that does not promise live iterators', async () => {
    const steps = [...fill, step('delete', ['a'], { visiting: 'a' }), step('forEach')];
    expect(await runSteps(treeWith({ forEach: byPosition }), steps)).toBeUndefined();
  });
});

test('a snapshot iterator must not see a later write', async () => {
  const steps = [...fill, open, step('delete', ['a']), next];
  const snapshots = { snapshotIterators: true };
  const copying = treeWith({ entries: (tree) => tree.clone().entries() }, snapshots);
  expect(await runSteps(copying, steps)).toBeUndefined();
  expect(await runSteps(treeWith({}, snapshots), steps)).toMatchObject({ expected: "['a', 1]" });
});

test('a batch is applied in order, and a map that empties its argument does no harm', async () => {
  const steps = [
    step('setMany', [
      [
        ['b', 1],
        ['a', 2],
        ['b', 3],
      ],
    ]),
    step('deleteMany', [['a', 'z']]),
    step('entries'),
  ];
  const greedy = { setMany: (tree, entries) => tree.setMany(entries.splice(0)) };
  expect(await runSteps(treeWith(greedy), steps)).toBeUndefined();
  const backwards = treeWith({ setMany: (tree, entries) => tree.setMany(entries.reverse()) });
  const { code, expected } = await runSteps(backwards, steps);
  expect(expected).toBe("[['b', 3]]");
  expect(await runCode(code, backwards)).toEqual([[['b', 1]]]);
});

test('no write takes a map past its maxSize', async () => {
  let largest = 0;
  const measured =
    (name) =>
    (tree, ...args) => {
      tree[name](...args);
      largest = Math.max(largest, tree.size);
    };
  const overrides = { set: measured('set'), setMany: measured('setMany') };
  const candidate = treeWith(overrides, { maxSize: 2, liveIterators: true });
  const held = step('set', ['x', 1], { visiting: 'a' });
  const steps = [
    fill[0],
    held,
    ...fill,
    step('setMany', [
      [
        ['y', 1],
        ['z', 1],
      ],
    ]),
    step('forEach'),
  ];
  expect(await runSteps(candidate, steps)).toBeUndefined();
  expect(largest).toBe(2);
});

test.each([
  [-0, 0, false],
  [Number.NaN, Number.NaN, true],
  [undefined, null, false],
  [{ a: [1] }, { a: [1] }, true],
  [{ a: -0 }, { a: 0 }, false],
  [Buffer.from([1]), new Uint8Array([1]), true],
  [new Date(5), new Date(5).toJSON(), false],
])('the value %o, read back as %o, is right: %s', async (stored, read, isRight) => {
  const steps = [step('set', ['a', stored]), step('get', ['a'])];
  expect((await runSteps(treeWith({ get: () => read }), steps)) === undefined).toBe(isRight);
});

describe('a persistent map', () => {
  const fields = { persistent: true, ordered: false };

  test('passes, with its earlier versions read again', async () => {
    const { failures, coverage } = await checkHere(
      { ...fields, create: () => PersistentMap(), skip: ['first', 'last', 'count'] },
      { budget: { runs: 60 } },
    );
    expect(failures).toEqual([]);
    expect(coverage.methods.clone).toBeGreaterThan(0);
  });

  test('fails where a write changes an earlier version, and the code shows it', async () => {
    const version = (own) => ({
      has: (key) => own.has(key),
      set: (key, value) => version(new Map(own).set(key, value)),
      delete(key) {
        own.delete(key);
        return version(own);
      },
    });
    const candidate = { ...fields, create: () => version(new Map()) };
    const [{ code, steps }] = (await checkHere(candidate, { maxFailures: 1 })).failures;
    expect(steps.map(({ method }) => method)).toEqual(['set', 'clone', 'delete', 'has']);
    expect(await runCode(code, candidate)).toEqual([false]);
  });
});
