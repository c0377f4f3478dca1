import { methods } from '../../properties/methods.ts';
import { Random } from '../../support/random.ts';
import type { Key } from '../datasets/dataset.ts';
import { pack } from '../engine/fresh-copies.ts';
import { answerOf, slotsWritten } from './answers.ts';
import { completions, type Operation, rangeLength, takesMany } from './operations.ts';
import { type Access, Queries } from './queries.ts';
import { Reference } from './reference.ts';
import { digestOf, keysIn, type ScriptQuery, type WorkloadScript } from './script.ts';
import type { Workload } from './workload.ts';

export interface ScriptOptions {
  seed: number;
  access: Access;
  /** A shuffle of the keys' positions. */
  order: Int32Array;
  /** How many operations are wanted, where each is a single lookup. */
  length: number;
}

/** Writes may change a map's size by this share before they are undone. */
const steadiness = 1 / 8;
/** Fewer keys than this are too quick to time, so a small map is copied to make room. */
const shortestScript = 1024;

/** Draws a workload's operations on sorted keys, and works out the right answers. */
export function writeScript(
  keys: readonly Key[],
  workload: Workload,
  options: ScriptOptions,
): WorkloadScript {
  const random = new Random(options.seed, workload.name);
  const source = new Queries(keys, options.order, random, options.access);
  const { length, operationsPerMap } = extentOf(workload, keys.length, options.length);
  const operations = [...new Set(workload.period)];
  const sequence = Array.from({ length: length / workload.period.length }, () =>
    random.shuffle([...workload.period]),
  ).flat();
  const queries = sequence.map(({ method, draws }, i): ScriptQuery => {
    if (i % operationsPerMap === 0) source.nextMap();
    if (!takesMany(method)) return source.next(draws);
    return Array.from({ length: completions }, () => source.next(draws) as Key);
  });
  const inserted = queries.flatMap((query, i) =>
    sequence[i].draws === 'new' ? keysIn(query) : [],
  );
  const answers = play(sequence, queries, operationsPerMap, new Reference(keys, inserted));
  return {
    operations,
    period: workload.period.length,
    kinds: Uint8Array.from(sequence, (operation) => operations.indexOf(operation)),
    queries: pack(queries),
    operationsPerMap,
    ...answers,
  };
}

function extentOf(
  { period }: Workload,
  size: number,
  wanted: number,
): { length: number; operationsPerMap: number } {
  if (period[0].wholeMap) {
    const length = Math.ceil((4 * shortestScript) / size);
    return { length, operationsPerMap: length };
  }
  const average = (count: (operation: Operation) => number): number =>
    period.reduce((sum, operation) => sum + count(operation), 0) / period.length;
  const written = ({ method, draws }: Operation): number =>
    methods[method].writes && draws !== 'stored'
      ? takesMany(method) || methods[method].removes
        ? completions
        : 1
      : 0;
  const added = average((it) => (it.draws === 'new' ? written(it) : 0));
  const change = Math.max(added, average(written) - added);
  // A scan reaches as much memory as many lookups do.
  const reach = 1 + average(({ draws }) => (draws === 'span' ? rangeLength / 10 : 0));
  const room = Math.max(1, (size * steadiness) / change);
  const least = shortestScript / Math.max(1, change);
  const steps = Math.max(least, Math.min(wanted / reach, room));
  const length = Math.ceil(steps / period.length) * period.length;
  return { length, operationsPerMap: room >= least ? length : Math.floor(room) };
}

/** Carries the steps out on the reference. Several new keys in `queries` become entries. */
function play(
  sequence: readonly Operation[],
  queries: ScriptQuery[],
  operationsPerMap: number,
  map: Reference,
): Pick<WorkloadScript, 'values' | 'removals' | 'expected'> {
  const column = (): Int32Array => new Int32Array(sequence.length);
  const expected = { byValue: column(), byKey: column(), entries: column(), size: column() };
  const [values, stored] = [column(), map.size];
  const removals: number[] = [];
  const changes: [slot: number, wasFilled: boolean][] = [];
  const write = (operation: Operation, step: number): number => {
    const { takes, gives } = methods[operation.method];
    const fills = takes === 'entry' || takes === 'entries';
    const slots = slotsWritten(map, operation, queries[step]);
    if (takes === 'entry') values[step] = map.valueIn(slots[0]);
    if (takes === 'entries')
      queries[step] = slots.map((it): [Key, number] => [map.keyIn(it), map.valueIn(it)]);
    const changed = slots.filter((slot) => map.fill(slot, fills));
    for (const slot of changed) {
      changes.push([slot, !fills]);
      if (!fills && map.valueIn(slot) <= stored) removals.push(step, map.valueIn(slot));
    }
    return gives === 'nothing' ? 0 : changed.length;
  };
  sequence.forEach((operation, step) => {
    if (step % operationsPerMap === 0) {
      for (const change of changes.splice(0).reverse()) map.fill(...change);
    }
    const { method } = operation;
    const answer = methods[method].writes
      ? write(operation, step)
      : answerOf(map, method, queries[step]);
    expected.size[step] = map.size;
    if (typeof answer === 'number') {
      expected.byValue[step] = answer;
      expected.byKey[step] = answer;
      return;
    }
    expected.entries[step] = answer.length;
    for (const slot of answer) {
      expected.byValue[step] += map.valueIn(slot);
      expected.byKey[step] += digestOf(map.keyIn(slot));
    }
  });
  return { values, removals: Int32Array.from(removals), expected };
}
