import { methods, type StepMethod } from '../methods.ts';
import { distance, type Query } from '../oracle.ts';
import { adjacentFloat } from './number-families.ts';
import type { Writer } from './writer.ts';

/** Arguments for any read or removal, around `key`. */
export function argumentsFor(writer: Writer, method: StepMethod, key: unknown): unknown[] {
  const { random, contract } = writer;
  switch (method) {
    case 'at':
      return [index(writer, key)];
    case 'range':
      return [{ ...bounds(writer, key, 0.25), ...scanOptions(writer) }];
    case 'count':
      return [bounds(writer, key, 0.25)];
    case 'deleteRange':
      return [bounds(writer, key, writer.size > 40 ? 0.02 : 0.2)];
    case 'withPrefix':
      return contract.candidate.builtIn && random.chance(0.6)
        ? [prefix(writer, key), scanOptions(writer)]
        : [prefix(writer, key)];
    case 'hasPrefix':
    case 'countPrefix':
      return [prefix(writer, key)];
    case 'deletePrefix':
      return [random.chance(writer.size > 40 ? 0.7 : 0.3) ? key : prefix(writer, key)];
    case 'longestPrefixOf':
    case 'prefixesOf':
      return [random.chance(0.4) ? writer.near(key) : key];
    case 'nearest':
    case 'within':
      return floatQuery(writer, key as number, method);
    default:
      return methods[method].takes === 'key' ? [key] : [];
  }
}

/** Arguments for a removal that now and then takes one whole side of the map, or all of it. */
export function wideRemoval(writer: Writer, method: StepMethod, key: unknown): unknown[] {
  if (writer.random.chance(0.6)) return argumentsFor(writer, method, key);
  if (method === 'deleteRange') return [bounds(writer, key, 0.7)];
  return method === 'deletePrefix' ? [prefix(writer, key)] : argumentsFor(writer, method, key);
}

function prefix({ random, contract }: Writer, key: unknown): unknown {
  const text = key as string;
  const shorter = text.slice(0, text.length - random.skewedBelow(text.length + 1));
  return contract.acceptsKey(shorter) ? shorter : key;
}

function index({ random, oracle, size, contract }: Writer, key: unknown): number {
  if (random.chance(0.7)) return oracle.rank(key) - (random.chance(0.25) ? size : 0);
  if (contract.candidate.builtIn && random.chance(0.15)) {
    return random.pick([0.5, -0.5, -1.5, size - 0.5, Number.NaN, Infinity, -Infinity, 2 ** 32]);
  }
  return random.pick([0, -1, 1, size - 1, size, size + 1, -size, -size - 1, -2 * size]) + 0;
}

/** Bounds from `key` to some way past it; each side is left open with the chance `open`. */
function bounds(writer: Writer, key: unknown, open: number): Query<unknown> {
  const { random } = writer;
  const stored = writer.beside(key, random.skewedBelow(writer.size + 2));
  const far = random.chance(0.3) ? writer.near(stored) : stored;
  const [low, high] = random.chance(0.9) ? [key, random.chance(0.1) ? key : far] : [far, key];
  const query: Query<unknown> = {};
  if (!random.chance(open)) query[random.pick(['gt', 'gte'] as const)] = low;
  if (!random.chance(open)) query[random.pick(['lt', 'lte'] as const)] = high;
  if (random.chance(0.08)) query['gt' in query ? 'gte' : 'gt'] = random.pick([low, writer.query()]);
  if (random.chance(0.08))
    query['lt' in query ? 'lte' : 'lt'] = random.pick([high, writer.query()]);
  return query;
}

function scanOptions({ random, contract, size }: Writer): Query<unknown> {
  const options: Query<unknown> = {};
  if (!contract.candidate.ordered) return options;
  if (random.chance(0.45)) options.reverse = random.chance(0.9);
  if (random.chance(0.4))
    options.limit = random.pick([0, 1, 2, random.skewedBelow(size + 2), size]);
  return options;
}

/** A point that is often half-way between two keys, and a tolerance that often just reaches one. */
function floatQuery(writer: Writer, key: number, method: StepMethod): number[] {
  const { random } = writer;
  const [below, above] = [writer.beside(key, -1), writer.beside(key, 0)] as number[];
  const middle = below / 2 + above / 2;
  const x = random.chance(0.4) && !Number.isNaN(middle) ? middle : key;
  if (method === 'nearest' && random.chance(0.4)) return [x];
  const exact = distance(writer.beside(x, random.between(-2, 1)), x);
  const short = Math.max(0, adjacentFloat(exact, -1));
  return [x, random.pick([exact, exact, short, adjacentFloat(exact, 1), 0, 0.2, Infinity])];
}

/** A call that a built-in map must refuse, and be none the worse for. */
export function addBadCall(writer: Writer): void {
  const { random, contract } = writer;
  const usesNaN = contract.kind.name === 'number' && random.chance(0.5);
  if (contract.kind.name.startsWith('custom')) return;
  const wrongType = contract.kind.name === 'number' ? '1' : 1;
  const key = usesNaN ? Number.NaN : random.pick([wrongType, null, true, {}, []]);
  const method = random.pick([
    'set',
    'set',
    'get',
    'delete',
    'floor',
    'rank',
    'deleteRange',
  ] as const);
  const args = { set: [key, 1], deleteRange: [{ gte: writer.storedKey(), lt: key }] }[
    method as string
  ];
  if (contract.methods.has(method)) {
    writer.add(method, args ?? [key], { throws: usesNaN ? 'RangeError' : 'TypeError' });
  }
}
