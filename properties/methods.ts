// The one description of each method. Generating, judging, printing, shrinking and timing all read
// it, so a new method needs a row here and its right answer in `oracle.ts`.

/** The first argument. `entry` is a key and a value; `entries` and `keys` are arrays. */
export type Takes = 'nothing' | 'key' | 'entry' | 'entries' | 'keys' | 'bounds' | 'index';

/** The answer. A `scalar` is a count or a boolean; `nothing` means that the answer is ignored. */
export type Gives = 'nothing' | 'scalar' | 'value' | 'entry' | Listed;
export type Listed = 'entries' | 'keys' | 'values';

/** Methods that tend to share their code, and so their faults. */
export type MethodFamily =
  | 'write'
  | 'build'
  | 'point'
  | 'size'
  | 'whole-scan'
  | 'position'
  | 'neighbour'
  | 'rank'
  | 'range'
  | 'prefix'
  | 'prefix-of'
  | 'invariants';

export interface MethodSpec {
  takes: Takes;
  gives: Gives;
  family: MethodFamily;
  /** Other families whose code it may share. */
  alsoLike?: readonly MethodFamily[];
  /** It changes a map or makes one. */
  writes?: true;
  /** The read that lists what it removes. */
  removes?: 'range' | 'withPrefix' | 'entries';
  /** What a `key` argument stands for, where that is not simply a key. */
  keyIs?: 'prefix' | 'text' | 'point';
  /** `scan` is `reverse` and `limit`, among the bounds or after the key; `tolerance` follows the key. */
  options?: 'scan' | 'tolerance';
  /** It exists only on keys that have prefixes, on number keys, or on a map that stores values. */
  needs?: 'prefixes' | 'numbers' | 'values';
  /** It hands its entries to a callback, so it has no iterator to leave open. */
  visits?: true;
  /** It is called on an open iterator, not on a map. */
  onIterator?: true;
  /** Its answer is small, but the oracle's work for it grows with the map. */
  costly?: true;
  /** One call may fairly take time in proportion to the map. */
  bulk?: true;
}

const write = { gives: 'nothing', family: 'write', writes: true } as const;
const build = { gives: 'nothing', family: 'build', writes: true, bulk: true } as const;
const removal = { gives: 'scalar', writes: true, bulk: true } as const;
const wholeScan = { takes: 'nothing', gives: 'entries', family: 'whole-scan' } as const;
const ofIterator = { ...wholeScan, gives: 'nothing', onIterator: true } as const;
const end = { takes: 'nothing', gives: 'entry', family: 'position' } as const;
const neighbour = { takes: 'key', gives: 'entry', family: 'neighbour' } as const;
const range = { takes: 'bounds', family: 'range' } as const;
const ofText = { takes: 'key', needs: 'prefixes', costly: true } as const;
const prefix = { ...ofText, family: 'prefix', keyIs: 'prefix' } as const;
const prefixOf = { ...ofText, family: 'prefix-of', keyIs: 'text' } as const;
const ofPoint = { takes: 'key', keyIs: 'point', options: 'tolerance', needs: 'numbers' } as const;

/** What a candidate may offer, in the order in which reports list it. */
const offerable = {
  set: { ...write, takes: 'entry' },
  get: { takes: 'key', gives: 'value', family: 'point', needs: 'values' },
  has: { takes: 'key', gives: 'scalar', family: 'point' },
  delete: { ...write, takes: 'key', gives: 'scalar' },
  size: { takes: 'nothing', gives: 'scalar', family: 'size' },
  clear: { ...write, takes: 'nothing', removes: 'entries' },
  clone: { ...build, takes: 'nothing' },
  from: { ...build, takes: 'entries' },
  setMany: { ...write, takes: 'entries', bulk: true },
  deleteMany: { ...write, takes: 'keys', bulk: true },
  entries: wholeScan,
  keys: { ...wholeScan, gives: 'keys' },
  values: { ...wholeScan, gives: 'values', needs: 'values' },
  forEach: { ...wholeScan, visits: true },
  /** `[Symbol.iterator]`. */
  iterator: wholeScan,
  first: end,
  last: end,
  floor: neighbour,
  ceiling: neighbour,
  lower: neighbour,
  higher: neighbour,
  rank: { takes: 'key', gives: 'scalar', family: 'rank' },
  at: { ...end, takes: 'index' },
  range: { ...range, gives: 'entries', options: 'scan' },
  count: { ...range, gives: 'scalar', alsoLike: ['size', 'rank'], costly: true },
  deleteRange: { ...range, ...removal, removes: 'range' },
  withPrefix: { ...prefix, gives: 'entries', options: 'scan' },
  hasPrefix: { ...prefix, gives: 'scalar' },
  countPrefix: { ...prefix, gives: 'scalar' },
  deletePrefix: { ...prefix, ...removal, removes: 'withPrefix' },
  longestPrefixOf: { ...prefixOf, gives: 'entry' },
  prefixesOf: { ...prefixOf, gives: 'entries' },
} satisfies Record<string, MethodSpec>;

/** Functions that take a built-in map as their first argument. */
const lookups = {
  nearest: { ...ofPoint, gives: 'entry', family: 'neighbour' },
  within: { ...ofPoint, gives: 'entries', family: 'range' },
} satisfies Record<string, MethodSpec>;

/** Steps that call an open iterator, or the candidate's own check. */
const others = {
  next: ofIterator,
  /** What `break` does to an iterator. */
  return: ofIterator,
  invariants: {
    takes: 'nothing',
    gives: 'nothing',
    family: 'invariants',
    costly: true,
    bulk: true,
  },
} satisfies Record<string, MethodSpec>;

export type MethodName = keyof typeof offerable;
export type LookupName = keyof typeof lookups;
export type StepMethod = MethodName | LookupName | keyof typeof others;

export const methods: Record<StepMethod, MethodSpec> = { ...offerable, ...lookups, ...others };
export const methodNames = Object.keys(offerable) as readonly MethodName[];
export const lookupNames = Object.keys(lookups) as readonly LookupName[];

/** The methods that a candidate may offer and whose row passes the test. */
export function methodsWhere(test: (spec: MethodSpec) => unknown): MethodName[] {
  return methodNames.filter((name) => test(methods[name]));
}

export function isListed(gives: Gives): gives is Listed {
  return gives === 'entries' || gives === 'keys' || gives === 'values';
}

export function isLookup(method: StepMethod): method is LookupName {
  return Object.hasOwn(lookups, method);
}

/** Whether it changes nothing and has an answer to judge. */
export function isRead(method: StepMethod): boolean {
  return !methods[method].writes && methods[method].gives !== 'nothing';
}

/** Whether it lists the whole map. */
export function isWholeScan(method: StepMethod): boolean {
  return methods[method].family === 'whole-scan' && isRead(method);
}

/** Whether it returns an iterator that a step can leave open. */
export function isLazy(method: StepMethod): boolean {
  return isListed(methods[method].gives) && !methods[method].visits && !isLookup(method);
}

/** Whether its answer, or the oracle's work for it, grows with the map. */
export function isCostly(method: StepMethod): boolean {
  return methods[method].costly ?? isListed(methods[method].gives);
}

/** Whether one call may fairly take time in proportion to the map. */
export function isBulk(method: StepMethod): boolean {
  return methods[method].bulk ?? isListed(methods[method].gives);
}

/** Whether two methods tend to share their code. */
export function areRelated(a: StepMethod, b: StepMethod): boolean {
  const familiesOf = (method: StepMethod): MethodFamily[] => [
    methods[method].family,
    ...(methods[method].alsoLike ?? []),
  ];
  return familiesOf(a).some((family) => familiesOf(b).includes(family));
}
