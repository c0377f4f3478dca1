import type { StringMap } from '../../impls/interface.ts';
import { prefixBounds } from '../../impls/keys/prefix-bounds.ts';
import { nearest } from '../../impls/lookups/tolerance.ts';
import type { LoadedCandidate } from '../../properties/candidate/candidate.ts';
import type { MethodName } from '../../properties/candidate/offered.ts';
import { completions, type OperationName } from './operations.ts';
import { digestOf, type Expected } from './script.ts';

/** A candidate's map, typed as if it had every method and string keys. */
export type TimedMap = StringMap<number>;

type Entry = [string, number];

/** How a candidate carries out an operation. */
export interface Call {
  /** Gives the answer's part of the checksum. */
  run(map: TimedMap, query: never, value: number): number;
  /** What `run` should give. */
  expected: Exclude<keyof Expected, 'size'>;
  note?: string;
  /** The keys that `run` passes to the map, where that is more than the query. */
  keysUsed?(query: string): string[];
}

type Way = Partial<Call> & Pick<Call, 'run'> & { needs: MethodName[]; when?: boolean };

/** The candidate's best way to carry out an operation, or what it lacks. */
export function callFor(
  operation: Exclude<OperationName, 'bulk-load'>,
  candidate: LoadedCandidate,
  offered: readonly MethodName[],
): Call | { lacks: string } {
  const ways = waysOf(candidate)[operation].filter(({ when }) => when ?? true);
  const way = ways.find(({ needs }) => needs.every((method) => offered.includes(method)));
  if (way) return { expected: candidate.storesValues ? 'byValue' : 'byKey', ...way };
  const missing = ways[0]?.needs.filter((method) => !offered.includes(method));
  return { lacks: missing ? missing.join(' or ') : 'order' };
}

function waysOf({
  storesValues,
  ordered,
}: LoadedCandidate): Record<Exclude<OperationName, 'bulk-load'>, Way[]> {
  const weigh = storesValues ? valueOfEntry : keyOfEntry;
  const sum = (entries: Iterable<Entry>, limit = Infinity): number => sumOf(entries, limit, weigh);
  const way = (method: MethodName, run: Call['run'], rest?: Partial<Way>): Way => ({
    needs: [method],
    run,
    ...rest,
  });
  const has = way('has', (map, key) => (map.has(key) ? 1 : 0));
  const get = [
    way('get', (map, key) => map.get(key) ?? 0, { when: storesValues }),
    { ...has, expected: 'entries' as const, note: 'through has' },
  ];
  const set = way('set', (map, key, value) => {
    map.set(key, value);
    return 0;
  });
  return {
    get,
    'get-miss': get,
    has: [has],
    iterate: [way('iterator', (map) => sum(map)), way('entries', (map) => sum(map.entries()))],
    floor: [way('floor', (map, key) => weigh(map.floor(key)))],
    ceiling: [way('ceiling', (map, key) => weigh(map.ceiling(key)))],
    lower: [way('lower', (map, key) => weigh(map.lower(key)))],
    higher: [way('higher', (map, key) => weigh(map.higher(key)))],
    range: [way('range', (map, ends) => sum(map.range({ gte: ends[0], lte: ends[1] })))],
    count: [way('count', (map, ends) => map.count({ gte: ends[0], lte: ends[1] }))],
    rank: [way('rank', (map, key) => map.rank(key))],
    at: [way('at', (map, position) => weigh(map.at(position)))],
    prefix: [
      way('withPrefix', (map, prefix) => sum(map.withPrefix(prefix, firstTen), completions), {
        when: ordered,
      }),
      way(
        'withPrefix',
        (map, prefix) => sumOf(map.withPrefix(prefix, firstTen), completions, one),
        {
          expected: 'entries',
          note: 'any ten, not the first ten, since it keeps no order',
        },
      ),
      way('range', (map, prefix) => sum(map.range(firstTenWith(prefix)), completions), {
        ...throughBounds('range'),
        when: ordered,
      }),
    ],
    'count-prefix': [
      way('countPrefix', (map, prefix) => map.countPrefix(prefix)),
      way('count', (map, prefix) => map.count(prefixBounds(prefix)), throughBounds('count')),
    ],
    'longest-prefix': [way('longestPrefixOf', (map, text) => weigh(map.longestPrefixOf(text)))],
    nearest: [
      {
        needs: ['floor', 'ceiling'],
        run: (map, x) => weigh(nearest(map as never, x) as Entry | undefined),
      },
    ],
    update: [set],
    insert: [set],
    delete: [way('delete', (map, key) => (map.delete(key) ? 1 : 0))],
  };
}

const firstTen = { limit: completions };

function firstTenWith(prefix: string): { gte: string; lt?: string; limit: number } {
  const { gte, lt } = prefixBounds(prefix);
  return lt === undefined ? { gte, limit: completions } : { gte, lt, limit: completions };
}

function throughBounds(method: MethodName): Partial<Way> {
  return {
    note: `through ${method} and prefixBounds`,
    keysUsed: (prefix) => Object.values(prefixBounds(prefix)),
  };
}

function valueOfEntry(entry: Entry | undefined): number {
  return entry === undefined ? 0 : entry[1];
}

function keyOfEntry(entry: Entry | undefined): number {
  return entry === undefined ? 0 : digestOf(entry[0]);
}

function one(): number {
  return 1;
}

/** Stops at `limit` itself, since a candidate may ignore the option. */
function sumOf(entries: Iterable<Entry>, limit: number, weigh: (entry: Entry) => number): number {
  let sum = 0;
  let count = 0;
  for (const entry of entries) {
    sum = (sum + weigh(entry)) | 0;
    if (++count === limit) break;
  }
  return sum;
}
