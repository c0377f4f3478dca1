import { prefixBounds } from '../../impls/keys/prefix-bounds.ts';
import type { Key } from '../datasets/dataset.ts';
import { freshCopies } from '../engine/fresh-copies.ts';
import { collectYoungGarbage } from '../engine/memory.ts';
import { notOffered, type Sample, type TimedTask } from '../engine/task.ts';
import { compileLoop, type Way, wayFor } from './calls.ts';
import type { MapLoader, TimedMap } from './loader.ts';
import { keysIn, quietDelete, type ScriptQuery, type WorkloadScript } from './script.ts';

/**
 * Plays a script on a candidate's maps. `maps` gains the copies that the script needs, and each
 * holds its first entries again when the task finishes.
 */
export function scriptTask(
  script: WorkloadScript,
  loader: MapLoader,
  maps: TimedMap[],
  wayOf = wayFor,
): TimedTask | Sample {
  const { kinds, operationsPerMap, expected } = script;
  const { ordered, storesValues } = loader.candidate;
  const abilities = { ordered, storesValues, deletesQuietly: quietDelete in maps[0] };
  const ways: Way[] = [];
  for (const operation of script.operations) {
    const way = wayOf(operation, abilities, loader.standard.offered);
    if ('lacks' in way) return notOffered(`it has no ${way.lacks}`);
    ways.push(way);
  }
  if (rejectsAQuery(script, ways, loader))
    return notOffered('acceptsKey rejects some of the queries');
  while (maps.length * operationsPerMap < kinds.length) maps.push(loader.build());
  const loop = compileLoop(script, ways);
  const columns = ways.map((way) => expected[way.expected]);
  const notes = ways.flatMap(({ note }, i) => {
    if (note === undefined) return [];
    return ways.length === 1 ? note : `${script.operations[i].name} is ${note}`;
  });
  const isScan = script.operations[0].wholeMap;
  let queries: ScriptQuery[] = [];
  let [first, played] = [0, 0];
  return {
    operations: kinds.length,
    period: script.period,
    itemsPerOperation: isScan ? loader.size : 1,
    singleCalls: !isScan,
    note: notes.join('; '),
    prepare(from, to) {
      if (from === 0) undo(script, played, loader, maps);
      [first, played] = [from, to];
      queries = freshCopies(script.queries, from, to);
    },
    run: (from, to) => loop(maps, queries, first, from, to),
    isRight(checksum, from, to) {
      let sum = 0;
      for (let i = from; i < to; i++) sum = (sum + columns[kinds[i]][i]) | 0;
      const last = to - 1;
      const written = inserts(script, last) ? keysIn(queries[last - first])[0] : undefined;
      const map = maps[Math.floor(last / operationsPerMap)];
      return sum === checksum && loader.seemsRight(map, expected.size[last], written);
    },
    finish: () => undo(script, played, loader, maps),
  };
}

function inserts(script: WorkloadScript, step: number): boolean {
  return script.operations[script.kinds[step]].draws === 'new';
}

/** Takes back the writes among the first `count` steps. */
function undo(script: WorkloadScript, count: number, loader: MapLoader, maps: TimedMap[]): void {
  const { removals, operationsPerMap } = script;
  const mapAt = (step: number): TimedMap => maps[Math.floor(step / operationsPerMap)];
  const hasInserts = script.operations.some(({ draws }) => draws === 'new');
  if (!hasInserts && removals.length === 0) return;
  if (hasInserts && !loader.offers('delete')) {
    for (let i = 0; i * operationsPerMap < count; i++) maps[i] = loader.build();
  } else {
    const queries = hasInserts ? freshCopies<ScriptQuery>(script.queries, 0, count) : [];
    for (let step = queries.length - 1; step >= 0; step--) {
      if (inserts(script, step)) for (const key of keysIn(queries[step])) mapAt(step).delete(key);
    }
    for (let i = 0; i < removals.length && removals[i] < count; i += 2) {
      mapAt(removals[i]).set(loader.keyWith(removals[i + 1]), removals[i + 1]);
    }
  }
  if (count > manyWrites) collectYoungGarbage(2);
}

/** Undoing more than this leaves enough young nodes to slow the next timed collection. */
const manyWrites = 5000;

function rejectsAQuery(script: WorkloadScript, ways: Way[], { candidate }: MapLoader): boolean {
  if (candidate.acceptsKey === undefined) return false;
  return freshCopies<ScriptQuery>(script.queries, 0, script.kinds.length).some((query, step) => {
    const kind = script.kinds[step];
    if (['position', 'nothing'].includes(script.operations[kind].draws)) return false;
    const keys: Key[] = ways[kind].usesBounds
      ? Object.values(prefixBounds(String(query)))
      : keysIn(query);
    return keys.some((key) => !candidate.acceptsKey?.(key));
  });
}
