import { methodNames } from '../candidate/offered.ts';
import { methods } from '../methods.ts';
import { distance, type Oracle, type Query } from '../oracle.ts';
import type { Coverage } from '../result.ts';
import { Model } from '../run/model.ts';
import { keyKind } from '../steps/key-kinds.ts';
import { keysIn, type Script, type Step } from '../steps/step.ts';
import type { CandidateInfo } from './engine.ts';

type Counts = Record<string, number>;

/** What some runs really covered. */
export interface Tally {
  runs: number;
  steps: number;
  largestSize: number;
  keyTypes: Counts;
  methods: Counts;
  edgeCases: Counts;
}

const stringEdges = [
  ...['empty key', 'U+FFFF', 'NUL', 'lone surrogate', 'astral character'],
  ...['key that prefixes another', 'Object.prototype name', 'key over 255 units'],
];

/** A zero for each edge case that a check of this candidate could meet, so that a gap shows. */
export function unmetEdgeCases(info: CandidateInfo, keyTypes: readonly string[]): Counts {
  const offers = (pattern: RegExp): boolean => info.offered.some((name) => pattern.test(name));
  const [strings, numbers] = ['string', 'number'].map((name) => keyTypes.includes(name));
  const groups: [applies: boolean, names: string[]][] = [
    [true, ['empty map', 'overwrite']],
    [info.storesValues, ['undefined value']],
    [offers(/^(range|count|deleteRange)$/), ['crossed bounds']],
    [offers(/^range$/) && info.ordered, ['limit 0']],
    [strings, stringEdges],
    [strings && offers(/Prefix$/), ['empty prefix']],
    [numbers, ['-0', 'infinity', 'adjacent floats']],
    [numbers && info.className !== undefined, ['tie', 'tolerance boundary']],
  ];
  return Object.fromEntries(
    groups.flatMap(([applies, names]) => (applies ? names.map((name) => [name, 0]) : [])),
  );
}

export function newTally(): Tally {
  return { runs: 0, steps: 0, largestSize: 0, keyTypes: {}, methods: {}, edgeCases: {} };
}

export function count(counts: Counts, name: string, by = 1): void {
  counts[name] = (counts[name] ?? 0) + by;
}

export function addTally(total: Tally, part: Tally): void {
  total.runs += part.runs;
  total.steps += part.steps;
  total.largestSize = Math.max(total.largestSize, part.largestSize);
  for (const field of ['keyTypes', 'methods', 'edgeCases'] as const) {
    for (const [name, by] of Object.entries(part[field])) count(total[field], name, by);
  }
}

export function coverageOf(
  tally: Tally,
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
export function tallyOf(script: Script): Tally {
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
export function tallyStep(tally: Tally, step: Step, oracle: Oracle): void {
  const met = (name: string): void => count(tally.edgeCases, name);
  tally.steps++;
  tally.largestSize = Math.max(tally.largestSize, oracle.size());
  if (step.method === 'next') met('iterator step');
  else count(tally.methods, step.method);
  if (step.throws || step.method === 'from') return;
  if (oracle.size() === 0) met('empty map');
  const [key] = keysIn(step);
  if (typeof key === 'string') stringCases(key, step, met);
  if (typeof key === 'number') numberCases(key, step, oracle, met);
  if (step.method === 'set') setCases(step, oracle, met);
  if (methods[step.method].takes === 'bounds') boundsCases(step, oracle, met);
}

type Met = (name: string) => void;

function stringCases(key: string, step: Step, met: Met): void {
  if (key === '') met(step.method.endsWith('Prefix') ? 'empty prefix' : 'empty key');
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
  if (method !== 'nearest' && method !== 'within') return;
  const [below, above] = [oracle.lower(key), oracle.higher(key)].map(
    (pair) => pair && distance(pair[0], key),
  );
  if (method === 'nearest' && below !== undefined && below === above && !oracle.has(key))
    met('tie');
  if (args.length > 1 && (args[1] === below || args[1] === above)) met('tolerance boundary');
}

function setCases({ args: [key, value] }: Step, oracle: Oracle, met: Met): void {
  if (value === undefined) met('undefined value');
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
