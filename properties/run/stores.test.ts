import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { TreeMap } from '../../impls/index.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { CannotRun } from '../../support/errors.ts';
import { checkMap } from '../check-map.ts';
import { checkHere } from '../fixtures/check-here.ts';
import { runCode, runSteps, step } from '../fixtures/run-steps.ts';
import { inspectCandidate } from '../isolation/inspect.ts';
import { withProcessHost } from '../isolation/process-host.ts';
import { methodsWhere } from '../methods.ts';
import { runGuarded } from '../search/host.ts';

const folder = temporaryFolder();
afterAll(folder.remove);

/** A tree whose every answer is a promise of a copy, and whose scans are asynchronous too. */
function storeOver(tree, overrides = {}) {
  const store = { size: async () => tree.size, clone: async () => storeOver(tree.clone()) };
  for (const name of methodsWhere(({ family }) => family !== 'build' && family !== 'size')) {
    if (!(name in tree)) continue;
    store[name] = async (...args) => {
      const answer = tree[name](...args);
      if (!answer?.next) return answer === tree ? undefined : structuredClone(answer);
      return (async function* () {
        for (const item of answer) yield structuredClone(item);
      })();
    };
  }
  return { ...store, ...overrides };
}

const withMethods = (overrides, fields) => ({
  create: async (keyType) => storeOver(new TreeMap(keyType), overrides),
  ...fields,
});
const never = () => new Promise(() => {});
const [setA, setB, getA] = [step('set', ['a', 1]), step('set', ['b', 2]), step('get', ['a'])];
const [open, next] = ['entries', 'next'].map((method) => step(method, [], { iterator: 0 }));

test('a right store passes on every method, and each of its maps is disposed of once', async () => {
  const disposed = [];
  let made = 0;
  const make = (tree) => {
    made++;
    return storeOver(tree, { clone: async () => make(tree.clone()) });
  };
  const { coverage, asynchronous } = await checkMap(
    {
      name: 'store',
      create: async (keyType) => make(new TreeMap(keyType)),
      from: async (entries, keyType) => make(new TreeMap(keyType, entries)),
      dispose: async (map) => disposed.push(map),
    },
    { seed: 1, runs: 100, out: folder.path },
  );
  expect(asynchronous).toBe(true);
  expect(Object.keys(coverage.methods).filter((name) => !coverage.methods[name])).toEqual([]);
  expect([disposed.length, new Set(disposed).size]).toEqual([made, made]);
});

describe('a finding, after which the map is still disposed of', () => {
  test.each([
    ['get hung', { get: never }, expect.stringContaining('a promise that was still pending')],
    ['get threw an error', { get: () => Promise.reject(new Error('no')) }, 'Error: no'],
    ['get gave a wrong answer', { get: async () => 2 }, '2'],
    [
      'get left a rejection unhandled',
      {
        async get() {
          Promise.reject(new Error('lost'));
          return 1;
        },
      },
      'Error: lost',
    ],
    [
      'get threw an error',
      {
        async get() {
          setTimeout(() => JSON.parse(''), 2);
          return 1;
        },
      },
      'SyntaxError: Unexpected end of JSON input',
    ],
  ])('%s: %#', async (summary, overrides, actual) => {
    let open = 0;
    const listeners = process.listeners('unhandledRejection');
    const { create } = withMethods(overrides);
    const store = { create: (keys) => create(keys).finally(() => open++), dispose: () => open-- };
    const limit = overrides.get === never ? { hangMilliseconds: 500 } : {};
    const failure = await runSteps(store, [setA, getA], limit);
    expect(failure).toMatchObject({ summary, actual });
    expect(open).toBe(0);
    expect(process.listeners('unhandledRejection')).toEqual(listeners);
  });
});

test('an unhandled rejection is put down to the call that left it', async () => {
  function create() {
    const map = new Map();
    async function clear() {
      map.clear();
      Promise.reject(new Error('lost'));
    }
    return { set: (key) => map.set(key), has: (key) => map.has(key), clear };
  }
  const { failures } = await checkHere({ create }, { maxFailures: 1 });
  expect(failures).toMatchObject([
    { summary: 'clear left a rejection unhandled', steps: [{ method: 'clear' }] },
  ]);
});

test('a failing dispose is named, and the other maps are disposed of', async () => {
  const sizes = [];
  async function dispose(map) {
    if (sizes.push(await map.size()) === 2) throw new Error('busy');
  }
  const failure = await runSteps(withMethods({}, { dispose }), [setA, { ...setB, map: 1 }]);
  expect(failure).toMatchObject({ summary: 'dispose threw an error', actual: 'Error: busy' });
  expect(sizes).toEqual([0, 1, 1]);
});

test.each([
  ['before the next call', [setA, setB, open, next, getA], ['close', 'get', 'dispose']],
  ['before dispose', [setA, setB, open, next], ['close', 'dispose']],
  ['when it has no end', [setA, step('entries')], ['close', 'dispose']],
])('an iterator that is left early is closed %s', async (_, steps, expected) => {
  const events = [];
  const overrides = {
    async *entries() {
      try {
        for (;;) yield ['a', 1];
      } finally {
        events.push('close');
      }
    },
    get: () => events.push('get') && 1,
  };
  await runSteps(withMethods(overrides, { dispose: () => events.push('dispose') }), steps);
  expect(events.slice(1)).toEqual(expected);
});

test.each([
  [{ get: async () => 2 }, [setA, getA], 2],
  [{ size: async () => 7 }, [setA, step('size')], 7],
  [{ keys: async () => ['z'] }, [setA, open, next, step('keys')], ['z']],
  [{ entries: async () => [['z', 1]] }, [setA, open, next], ['z', 1]],
  [{ forEach: async (visit) => visit(1, 'z') }, [setA, step('forEach')], ['z', 1]],
  [
    { last: async () => ['z', 1] },
    [setA, step('first', [], { overwritesResult: true }), step('last')],
    ['z', 1],
  ],
])(
  'a counterexample prints with await, and runs as printed: %#',
  async (overrides, steps, logged) => {
    let disposals = 0;
    const store = withMethods(overrides, { dispose: async () => disposals++ });
    const { code } = await runSteps(store, steps);
    expect(code).toContain("await map.set('a', 1);");
    expect(await runCode(code, store)).toEqual([logged]);
    expect(disposals).toBe(3);
  },
);

const refused = Object.assign(new Error('connect failed'), { code: 'ECONNREFUSED' });

test.each([
  [{ create: () => Promise.reject(new Error('no server')) }, '"create" was rejected (no server)'],
  [
    withMethods({ get: () => Promise.reject(new Error('query failed', { cause: refused })) }),
    'a call failed with ECONNREFUSED',
  ],
])('a store that cannot be reached is no wrong answer: %#', async (store, cause) => {
  const error = await checkHere(store).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CannotRun);
  expect(error.message).toContain(`cannot reach the store: ${cause}`);
});

describe('in a process of its own', () => {
  function source(name, methods) {
    const path = join(folder.path, `${name}.mjs`);
    writeFileSync(path, `export default { name: 'store', create: () => ({ ${methods} }) };`);
    return { kind: 'file', name, path, plain: true };
  }

  test('a loop after an await is a hang at its step', async () => {
    const looping = source('looping', 'async set() {}, async get() { await 0; for (;;); }');
    const script = { keyKind: 'string', randomSeed: 0, steps: [setA, getA, setB] };
    const finding = await withProcessHost(looping, (host) =>
      runGuarded(host, script, { avoided: [], hangMilliseconds: 1000 }),
    );
    expect(finding).toMatchObject({ kind: 'hang', script: { steps: [setA, getA] } });
  });

  test('inspecting shows promises that come only from a method', async () => {
    const inspected = (name, has) => inspectCandidate(source(name, `set() {}, ${has}`));
    expect((await inspected('late', 'has: async () => true')).asynchronous).toBe(true);
    expect((await inspected('plain', 'has: () => true')).asynchronous).toBe(false);
  });
});
