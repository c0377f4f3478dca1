import type { Key } from '../datasets/dataset.ts';
import type { Task } from '../sampling/task.ts';
import type { Call, TimedMap } from './calls.ts';
import type { Loader } from './loader.ts';
import { type OperationName, operations } from './operations.ts';
import type { Query, Script } from './script.ts';

/**
 * Plays a script on a candidate's maps. `calls` has one call for each of the script's operations.
 * `maps` gains the copies that the script needs, and each is as it was when the task finishes.
 */
export function scriptTask(script: Script, calls: Call[], loader: Loader, maps: TimedMap[]): Task {
  const { kinds, values, operationsPerMap, expected } = script;
  while (maps.length * operationsPerMap < kinds.length) maps.push(loader.build());
  const runs = calls.map((call) => call.run);
  const notes = calls.flatMap(({ note }, i) => {
    if (note === undefined) return [];
    return calls.length === 1 ? note : `${script.operations[i]} is ${note}`;
  });
  let queries: Query[] = [];
  let played = 0;
  return {
    operations: kinds.length,
    period: script.period,
    itemsPerOperation: operations[script.operations[0]].wholeMap ? loader.size : 1,
    note: notes.join('; '),
    prepare(from, to) {
      if (from === 0) undo(script, played, loader, maps);
      played = to;
      // Flat new strings, as from a request: no engine shortcut by identity, and no cached hash.
      queries = structuredClone(script.queries.slice(from, to));
    },
    run(from, to) {
      let checksum = 0;
      for (let i = from; i < to; i++) {
        const map = maps[(i / operationsPerMap) | 0];
        checksum = (checksum + runs[kinds[i]](map, queries[i - from] as never, values[i])) | 0;
      }
      return checksum;
    },
    isRight(checksum, from, to) {
      const columns = calls.map((call) => expected[call.expected]);
      let sum = 0;
      for (let i = from; i < to; i++) sum = (sum + columns[kinds[i]][i]) | 0;
      const last = to - 1;
      const written = operationAt(script, last) === 'insert' ? script.queries[last] : undefined;
      const map = maps[Math.floor(last / operationsPerMap)];
      return sum === checksum && loader.seemsRight(map, expected.size[last], written as Key);
    },
    finish: () => undo(script, played, loader, maps),
  };
}

function operationAt(script: Script, index: number): OperationName {
  return script.operations[script.kinds[index]];
}

/** Takes back the writes among the first `count` operations. */
function undo(script: Script, count: number, loader: Loader, maps: TimedMap[]): void {
  const inserts = script.operations.includes('insert');
  if (!inserts && !script.operations.includes('delete')) return;
  if (inserts && !loader.offered.includes('delete')) {
    for (let i = 0; i * script.operationsPerMap < count; i++) maps[i] = loader.build();
    return;
  }
  for (let i = count - 1; i >= 0; i--) {
    const map = maps[Math.floor(i / script.operationsPerMap)];
    const operation = operationAt(script, i);
    if (operation === 'insert') map.delete(script.queries[i] as string);
    if (operation === 'delete') map.set(script.queries[i] as string, script.values[i]);
  }
}
