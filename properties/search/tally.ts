import { type MethodSpec, methodNames, methods } from '../methods.ts';
import { distance, type Oracle, type Query } from '../oracle.ts';
import type { Coverage } from '../result.ts';
import { Model } from '../run/model.ts';
import { keyKind } from '../steps/key-kinds.ts';
import { keysIn, type Script, type Step } from '../steps/step.ts';
import type { CandidateInfo } from './engine.ts';

type NamedCounts = Record<string, number>;

/** What some runs really covered. */
export interface RunTally {
  runs: number;
  steps: number;
  largestSize: number;
  keyTypes: NamedCounts;
  methods: NamedCounts;
  edgeCases: NamedCounts;
}

const stringEdges = [
  ...['empty key', 'U+FFFF', 'NUL', 'astral character'],
  ...['key that prefixes another', 'Object.prototype name', 'key over 255 units'],
];

/** Adds a zero for each edge case that a check of this candidate could meet, so that a gap shows. */
export function expectEdgeCases(tally: RunTally, info: CandidateInfo): void {
  const offers = (test: (spec: MethodSpec) => unknown): boolean =>
    info.offered.some((name) => test(methods[name]));
  const { string: strings, utf8, bytes, number: numbers } = tally.keyTypes;
  const groups: [applies: unknown, names: string[]][] = [
    [true, ['empty map', 'overwrite']],
    [info.storesValues && !info.hasOwnValues, ['undefined value', 'value over 255 units']],
    [offers(({ takes }) => takes === 'bounds'), ['crossed bounds']],
    [offers(({ takes, options }) => takes === 'bounds' && options) && info.ordered, ['limit 0']],
    [strings || utf8, stringEdges],
    [strings, ['lone surrogate']],
    [bytes, ['empty key', 'last byte 0x00', 'last byte 0xff']],
    [(strings || utf8 || bytes) && offers(({ keyIs }) => keyIs === 'prefix'), ['empty prefix']],
    [numbers, ['-0', 'infinity', 'adjacent floats']],
    [numbers && info.className !== undefined, ['tie', 'tolerance boundary']],
  ];
  for (const [applies, names] of groups)
    if (applies) for (const name of names) count(tally.edgeCases, name, 0);
}

export function newTally(): RunTally {
  return { runs: 0, steps: 0, largestSize: 0, keyTypes: {}, methods: {}, edgeCases: {} };
}

export function count(counts: NamedCounts, name: string, by = 1): void {
  counts[name] = (counts[name] ?? 0) + by;
}

export function addTally(total: RunTally, part: RunTally): void {
  total.runs += part.runs;
  total.steps += part.steps;
  total.largestSize = Math.max(total.largestSize, part.largestSize);
  for (const field of ['keyTypes', 'methods', 'edgeCases'] as const) {
    for (const [name, by] of Object.entries(part[field])) count(total[field], name, by);
  }
}

export function coverageOf(
  tally: RunTally,
  { keyTypes, offered }: CandidateInfo,
): Omit<Coverage, 'replayed'> {
  const { runs, steps, largestSize, methods, edgeCases } = tally;
  return {
    runs,
    steps,
    largestSize,
    keyTypes: keyTypes.filter((name) => name in tally.keyTypes),
    methods: { ...Object.fromEntries(offered.map((name) => [name, 0])), ...methods },
    notOffered: methodNames.filter((name) => !offered.includes(name)),
    edgeCases: Object.fromEntries(
      Object.entries(edgeCases).sort(([a], [b]) => a.localeCompare(b, 'en')),
    ),
  };
}

/** What one script covers. */
export function tallyOf(script: Script): RunTally {
  const tally = { ...newTally(), runs: 1 };
  const model = new Model(keyKind(script.keyKind));
  count(tally.keyTypes, keyKind(script.keyKind).keyType.name);
  for (const step of script.steps) {
    tallyStep(tally, step, model.oracle(step.map));
    model.follow(step);
  }
  return tally;
}

/** Counts a step that is about to be taken on a map in the oracle's state. */
export function tallyStep(tally: RunTally, step: Step, oracle: Oracle): void {
  const met = (name: string): void => count(tally.edgeCases, name);
  tally.steps++;
  tally.largestSize = Math.max(tally.largestSize, oracle.size());
  const { takes, onIterator } = methods[step.method];
  if (onIterator) met('iterator step');
  else count(tally.methods, step.method);
  if (step.throws || takes === 'entries' || takes === 'keys') return;
  if (oracle.size() === 0) met('empty map');
  if (step.visiting !== undefined) met('write inside forEach');
  const key = takes === 'key' || takes === 'entry' ? step.args[0] : keysIn(step)[0];
  if (typeof key === 'string') stringCases(key, step, met);
  else if (typeof key === 'number') numberCases(key, step, oracle, met);
  else if (key instanceof Uint8Array) byteCases(key, step, met);
  if (takes === 'entry') setCases(step, oracle, met);
  if (takes === 'bounds') boundsCases(step, oracle, met);
}

type Met = (name: string) => void;

const emptyCase = ({ method }: Step): string =>
  methods[method].keyIs === 'prefix' ? 'empty prefix' : 'empty key';

function byteCases(key: Uint8Array, step: Step, met: Met): void {
  if (key.length === 0) met(emptyCase(step));
  if (key.at(-1) === 0) met('last byte 0x00');
  if (key.at(-1) === 0xff) met('last byte 0xff');
}

function stringCases(key: string, step: Step, met: Met): void {
  if (key === '') met(emptyCase(step));
  if (key.length > 255) met('key over 255 units');
  else if (key.length > 6 && Object.hasOwn(Object.prototype, key)) met('Object.prototype name');
  if (key.includes('\0')) met('NUL');
  if (key.includes('\uffff')) met('U+FFFF');
  if (!/[\ud800-\udfff]/.test(key)) return;
  if (/\p{Cs}/u.test(key)) met('lone surrogate');
  if (/[\u{10000}-\u{10ffff}]/u.test(key)) met('astral character');
}

function numberCases(key: number, { method, args }: Step, oracle: Oracle, met: Met): void {
  if (Object.is(key, -0)) met('-0');
  if (Math.abs(key) === Infinity) met('infinity');
  const { keyIs, gives } = methods[method];
  if (keyIs !== 'point') return;
  const [below, above] = [oracle.lower(key), oracle.higher(key)].map(
    (pair) => pair && distance(pair[0], key),
  );
  if (gives === 'entry' && below !== undefined && below === above && !oracle.has(key)) met('tie');
  if (args.length > 1 && (args[1] === below || args[1] === above)) met('tolerance boundary');
}

function setCases({ args: [key, value] }: Step, oracle: Oracle, met: Met): void {
  if (value === undefined) met('undefined value');
  if (typeof value === 'string' && value.length > 255) met('value over 255 units');
  const next = oracle.ceiling(key)?.[0];
  if (next === undefined) return;
  if (oracle.compare(next, key) === 0) met('overwrite');
  else if (typeof next === 'string' && next.startsWith(key as string)) {
    met('key that prefixes another');
  } else if (typeof next === 'number' && Number.isFinite(next - (key as number))) {
    const middle = (key as number) + (next - (key as number)) / 2;
    if (middle === key || middle === next) met('adjacent floats');
  }
}

function boundsCases({ args }: Step, oracle: Oracle, met: Met): void {
  const { gt, gte, lt, lte, limit } = args[0] as Query<unknown>;
  const [low, high] = [gt ?? gte, lt ?? lte];
  if (low !== undefined && high !== undefined && oracle.compare(low, high) > 0)
    met('crossed bounds');
  if (limit === 0) met('limit 0');
}
