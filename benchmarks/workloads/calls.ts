// The timed loop is compiled from text, all of it from this file and the method table. Each workload
// so has call sites of its own, as in a user's program, whatever the process has timed before.

import { prefixBounds } from '../../impls/keys/prefix-bounds.ts';
import { nearest } from '../../impls/lookups/tolerance.ts';
import type { LoadedCandidate } from '../../properties/candidate/candidate.ts';
import { isListed, type MethodName, methods } from '../../properties/methods.ts';
import { completions, type Operation } from './operations.ts';
import {
  type Checksums,
  digestOf,
  quietDelete,
  type ScriptQuery,
  type WorkloadScript,
} from './script.ts';

/** How a candidate carries out an operation. */
export interface Way {
  needs: MethodName[];
  /** Adds to `sum`, given `map`, `query` and `value`. */
  code: string;
  /** What it should add. */
  expected: Exclude<keyof Checksums, 'size'>;
  note?: string;
  /** It passes `prefixBounds(query)` to the map. */
  usesBounds?: true;
}

type Abilities = Pick<LoadedCandidate, 'ordered' | 'storesValues'> & { deletesQuietly: boolean };

const argumentsFor = {
  nothing: '',
  key: 'query',
  index: 'query',
  keys: 'query',
  entries: 'query',
  entry: 'query, value',
  bounds: '{ gte: query[0], lte: query[1] }',
};

/** The candidate's best way to carry out an operation, or what it lacks. */
export function wayFor(
  { method }: Operation,
  candidate: Abilities,
  offered: readonly MethodName[],
): Way | { lacks: string } {
  const ways = waysTo(method, candidate);
  const way = ways.find(({ needs }) => needs.every((name) => offered.includes(name)));
  const missing = ways[0]?.needs.filter((name) => !offered.includes(name));
  return way ?? { lacks: missing?.join(' or ') ?? 'values' };
}

function waysTo(
  method: Operation['method'],
  { ordered, storesValues, deletesQuietly }: Abilities,
): Way[] {
  const byEntry = storesValues ? 'byValue' : 'byKey';
  const through = (
    name: MethodName,
    args?: string,
    expected?: Way['expected'],
    limit?: number,
  ): Way => {
    const column = expected ?? (methods[name].gives === 'keys' ? 'byKey' : byEntry);
    const member = name === 'iterator' ? 'map' : `map.${name}`;
    const isCalled = name !== 'size' && name !== 'iterator';
    const call = isCalled ? `${member}(${args ?? argumentsFor[methods[name].takes]})` : member;
    return { needs: [name], expected: column, code: summing(name, call, column, limit) };
  };
  const withBounds = (way: Way): Way => ({
    ...way,
    note: `through ${way.needs[0]} and prefixBounds`,
    usesBounds: true,
  });
  const firstTen = `query, { limit: ${completions} }`;
  const ofValues = (name: MethodName): Way[] => (storesValues ? [through(name)] : []);
  switch (method) {
    case 'get':
      return [...ofValues('get'), { ...through('has', 'query', 'entries'), note: 'through has' }];
    case 'delete':
      if (!deletesQuietly) return [through('delete')];
      return [{ needs: ['delete'], expected: 'entries', code: 'map[quietDelete](query);' }];
    case 'iterator':
      return [through('iterator'), through('entries')];
    case 'withPrefix': {
      const note = 'any ten, not the first ten, since it keeps no order';
      if (!ordered) return [{ ...through('withPrefix', firstTen, 'entries', completions), note }];
      return [
        through('withPrefix', firstTen, byEntry, completions),
        withBounds(through('range', 'firstTenWith(query)', byEntry, completions)),
      ];
    }
    case 'countPrefix':
      return [through('countPrefix'), withBounds(through('count', 'prefixBounds(query)'))];
    case 'nearest': {
      const code = summing(method, 'nearest(map, query)', byEntry);
      return [{ needs: ['floor', 'ceiling'], expected: byEntry, code }];
    }
    default:
      return methods[method].needs === 'values' ? ofValues(method) : [through(method)];
  }
}

/** Code that makes a call, and adds its answer to the checksum. */
function summing(
  method: Operation['method'],
  call: string,
  column: Way['expected'],
  limit?: number,
): string {
  const { gives, visits } = methods[method];
  const add = (value: string, key: string): string =>
    `sum = (sum + ${{ byValue: value, byKey: `digestOf(${key})`, entries: '1' }[column]}) | 0;`;
  if (visits) return `map.${method}((value, key) => { ${add('value', 'key')} });`;
  if (gives === 'nothing') return `${call};`;
  if (gives === 'scalar' || gives === 'value') return `sum = (sum + (${call} | 0)) | 0;`;
  const addItem = gives.startsWith('entr') ? add('item[1]', 'item[0]') : add('item', 'item');
  if (!isListed(gives)) return `const item = ${call}; if (item !== undefined) ${addItem}`;
  // It stops at the limit itself, since a candidate may ignore the option.
  const stop = limit === undefined ? '' : `if (++count === ${limit}) break;`;
  return `let count = 0; for (const item of ${call}) { ${addItem} ${stop} }`;
}

function firstTenWith(prefix: string): object {
  const { gte, lt } = prefixBounds(prefix);
  return lt === undefined ? { gte, limit: completions } : { gte, lt, limit: completions };
}

/** Runs a script's steps from `from` up to `to`. `queries` starts at step `first`. */
export type Loop = (
  maps: object[],
  queries: ScriptQuery[],
  first: number,
  from: number,
  to: number,
) => number;

export function compileLoop(
  { kinds, values, operationsPerMap }: WorkloadScript,
  ways: readonly Way[],
): Loop {
  const given = { kinds, values, digestOf, prefixBounds, firstTenWith, nearest, quietDelete };
  const cases = ways.map(({ code }, kind) => `case ${kind}: { ${code} break; }`);
  const source = `return (maps, queries, first, from, to) => {
    let sum = 0;
    for (let i = from; i < to; i++) {
      const map = maps[(i / ${operationsPerMap}) | 0], query = queries[i - first], value = values[i];
      switch (kinds[i]) { ${cases.join('\n')} }
    }
    return sum;
  };`;
  return new Function(...Object.keys(given), source)(...Object.values(given));
}
