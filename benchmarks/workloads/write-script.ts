import { Random } from '../../support/random.ts';
import type { Key } from '../datasets/dataset.ts';
import { answerOf } from './answers.ts';
import { type OperationName, operations, rangeLength } from './operations.ts';
import { type Access, Queries } from './queries.ts';
import { Reference } from './reference.ts';
import { digestOf, type Script } from './script.ts';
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
/** Fewer operations than this are too quick to time, so a small map is copied to make room. */
const shortestScript = 1024;

const writes: readonly OperationName[] = ['insert', 'update', 'delete'];

/** Draws a workload's operations on sorted keys, and works out the right answers. */
export function writeScript(
  keys: readonly Key[],
  workload: Workload,
  options: ScriptOptions,
): Script {
  const random = new Random(options.seed, workload.name);
  const source = new Queries(keys, options.order, random, options.access);
  const { length, operationsPerMap } = extentOf(workload, keys.length, options.length);
  const names = [...new Set(workload.period)];
  const sequence = Array.from({ length: length / workload.period.length }, () =>
    random.shuffle([...workload.period]),
  ).flat();
  const column = (): Int32Array => new Int32Array(length);
  const script: Script = {
    operations: names,
    period: workload.period.length,
    kinds: Uint8Array.from(sequence, (name) => names.indexOf(name)),
    queries: sequence.map((name, i) => {
      if (i % operationsPerMap === 0) source.nextMap();
      return source.next(name);
    }),
    values: column(),
    operationsPerMap,
    expected: { byValue: column(), byKey: column(), entries: column(), size: column() },
  };
  const inserted = script.queries.filter((_, i) => sequence[i] === 'insert') as Key[];
  fillInAnswers(script, sequence, new Reference(keys, inserted));
  return script;
}

function extentOf(
  { period }: Workload,
  size: number,
  wanted: number,
): { length: number; operationsPerMap: number } {
  const share = (name: OperationName): number =>
    period.filter((other) => other === name).length / period.length;
  const inPeriods = (count: number): number => Math.ceil(count / period.length) * period.length;
  if (operations[period[0]].wholeMap) {
    const length = Math.ceil((4 * shortestScript) / size);
    return { length, operationsPerMap: length };
  }
  // A scan reaches as much memory as many lookups do.
  const reach = 1 + (share('range') * rangeLength) / 10;
  const room = Math.max(1, size * steadiness) / Math.max(share('insert'), share('delete'));
  const length = inPeriods(Math.max(shortestScript, Math.min(wanted / reach, room)));
  return { length, operationsPerMap: room >= shortestScript ? length : Math.floor(room) };
}

function fillInAnswers(script: Script, sequence: OperationName[], reference: Reference): void {
  const { expected, queries } = script;
  const changes: [slot: number, wasFilled: boolean][] = [];
  sequence.forEach((name, i) => {
    if (i % script.operationsPerMap === 0) {
      for (const change of changes.splice(0).reverse()) reference.fill(...change);
    }
    if (writes.includes(name)) {
      const key = queries[i] as Key;
      const slot = reference.slotOf(key);
      changes.push([slot, reference.holds(slot, key)]);
      script.values[i] = reference.valueIn(slot);
    }
    const answer = answerOf(reference, name, queries[i]);
    expected.size[i] = reference.size;
    if (typeof answer === 'number') {
      expected.byValue[i] = answer;
      expected.byKey[i] = answer;
      return;
    }
    expected.entries[i] = answer.length;
    for (const slot of answer) {
      expected.byValue[i] += reference.valueIn(slot);
      expected.byKey[i] += digestOf(reference.keyIn(slot));
    }
  });
}
