import { isListed, methods, type StepMethod } from '../methods.ts';
import { distance, type Query } from '../oracle.ts';
import { adjacentFloat } from './number-families.ts';
import type { Writer } from './writer.ts';

/**
 * Arguments for any call, around `key`, from what its row in the table says.
 *
 * @param isWide a removal may well take one whole side of the map, or all of it
 */
export function argumentsFor(
  writer: Writer,
  method: StepMethod,
  key: unknown,
  isWide = false,
): unknown[] {
  const { random, contract, size } = writer;
  const { takes, keyIs, options, removes, gives } = methods[method];
  const isNarrow = removes !== undefined && !isWide;
  switch (takes) {
    case 'nothing':
      return [];
    case 'index':
      return [index(writer, key)];
    case 'entry':
      return [key, writer.value()];
    case 'entries':
      return [writer.entriesOf(batch(writer, key))];
    case 'keys':
      return [batch(writer, key)];
    case 'bounds': {
      const open = isNarrow ? (size > 40 ? 0.02 : 0.2) : removes ? 0.7 : 0.25;
      return [{ ...bounds(writer, key, open), ...(options && scanOptions(writer)) }];
    }
  }
  if (keyIs === 'point') return floatQuery(writer, key as number, !isListed(gives));
  if (keyIs === 'text') return [random.chance(0.4) ? writer.near(key) : key];
  const isWhole = keyIs !== 'prefix' || (isNarrow && random.chance(size > 40 ? 0.7 : 0.3));
  const first = isWhole ? key : prefix(writer, key);
  const hasOptions = options && contract.candidate.builtIn && random.chance(0.6);
  return hasOptions ? [first, scanOptions(writer)] : [first];
}

/** A few keys from `key` on: its stored neighbours in order, or any, with repeats. */
function batch(writer: Writer, key: unknown): unknown[] {
  const { random } = writer;
  const isRun = random.chance(0.5);
  return Array.from({ length: random.skewedBelow(Math.min(writer.size, 40) + 5) }, (_, i) => {
    if (i === 0) return key;
    return isRun ? writer.beside(key, i) : writer.query();
  });
}

function prefix({ random, contract }: Writer, key: unknown): unknown {
  const whole = key as string | Uint8Array;
  const shorter = whole.slice(0, whole.length - random.skewedBelow(whole.length + 1));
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
function floatQuery(writer: Writer, key: number, isToleranceOptional: boolean): number[] {
  const { random } = writer;
  const [below, above] = [writer.beside(key, -1), writer.beside(key, 0)] as number[];
  const middle = below / 2 + above / 2;
  const x = random.chance(0.4) && !Number.isNaN(middle) ? middle : key;
  if (isToleranceOptional && random.chance(0.4)) return [x];
  const exact = distance(writer.beside(x, random.between(-2, 1)), x);
  const short = Math.max(0, adjacentFloat(exact, -1));
  return [x, random.pick([exact, exact, short, adjacentFloat(exact, 1), 0, 0.2, Infinity])];
}

/** A call that a built-in map must refuse, and be none the worse for. */
export function addBadCall(writer: Writer): void {
  const { random, contract } = writer;
  const { name } = contract.kind.keyType;
  if (name === 'custom') return;
  const usesNaN = name === 'number' && random.chance(0.5);
  const key = usesNaN ? Number.NaN : random.pick([name === 'number' ? '1' : 1, null, true, {}, []]);
  const method = random.pick([...contract.methods]);
  const { takes, keyIs, gives } = methods[method];
  const args = { key: [key], entry: [key, 1], bounds: [{ gte: writer.storedKey(), lt: key }] }[
    takes as string
  ];
  if (args === undefined || keyIs !== undefined || isListed(gives)) return;
  writer.add(method, args, { throws: usesNaN ? 'RangeError' : 'TypeError' });
}
