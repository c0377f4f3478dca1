import type { Dataset } from '../../benchmarks/datasets/dataset.ts';
import type { Quiz } from '../../benchmarks/studies/tasks.ts';
import { completions, type OperationName } from '../../benchmarks/workloads/operations.ts';
import { Queries } from '../../benchmarks/workloads/queries.ts';
import { partitionPoint } from '../../benchmarks/workloads/reference.ts';
import { Random } from '../../support/random.ts';
import type { Material } from './subject.ts';

const queryCount = 100_000;
/** A pass of writes goes over enough small maps to hold this many keys. */
const keysPerPass = 10_000;

/** Shuffles a dataset, and works out the right answers from its sorted keys. */
export function materialOf(dataset: Dataset, seed: number): Material {
  const sorted = dataset.keys as readonly string[];
  const random = new Random(seed, 'targets');
  const shuffle = (): Int32Array => random.shuffle(new Int32Array(sorted.length).map((_, i) => i));
  const shuffles = (): Int32Array[] =>
    Array.from({ length: Math.ceil(keysPerPass / sorted.length) }, shuffle);
  const order = shuffle();
  const queries = new Queries(sorted, order, random, 'uniform');
  const draw = (operation: OperationName): string[] =>
    Array.from({ length: queryCount }, () => queries.next(operation) as string);
  const quiz = (asked: string[], answer: (query: string) => number): Quiz<string> => ({
    queries: asked,
    expected: asked.map(answer),
  });

  // A key's value is its rank plus one, so that is also how many keys are at or below it.
  const floor = (query: string): number => partitionPoint(sorted, (key) => key <= query);
  const firstTen = (prefix: string): number[] => {
    const start = partitionPoint(sorted, (key) => key < prefix);
    const next = sorted.slice(start, start + completions);
    return next.filter((key) => key.startsWith(prefix)).map((_, i) => start + i + 1);
  };
  const prefixes = dataset.keyType === 'string' ? draw('prefix') : undefined;
  const setOrders = shuffles();
  setOrders[0].sort(); // The keys are shuffled already, and are set in the order they were made.
  return {
    keyType: dataset.keyType,
    keys: Array.from(order, (rank) => sorted[rank]),
    values: order.map((rank) => rank + 1),
    setOrders,
    deleteOrders: shuffles(),
    quizzes: {
      get: quiz(draw('get'), floor),
      floor: quiz(draw('floor'), floor),
      prefix: prefixes && quiz(prefixes, (p) => firstTen(p).reduce((sum, value) => sum + value, 0)),
      anyTen: prefixes && quiz(prefixes, (p) => firstTen(p).length),
    },
  };
}
