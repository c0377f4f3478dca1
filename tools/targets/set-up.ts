// The workloads of a comparison, and those that only the targets have.

import { Batches } from '../../benchmarks/engine/batches.ts';
import { latencyOf } from '../../benchmarks/engine/latency.ts';
import { collectGarbage } from '../../benchmarks/engine/memory.ts';
import type { Sample, SetUp, TimedTask } from '../../benchmarks/engine/task.ts';
import { wayFor } from '../../benchmarks/workloads/calls.ts';
import type { MapLoader, TimedMap } from '../../benchmarks/workloads/loader.ts';
import { scriptTask } from '../../benchmarks/workloads/script-task.ts';
import { setUp as setUpWorkloads, type WorkloadInput } from '../../benchmarks/workloads/set-up.ts';
import { directCalls } from './direct-calls.ts';
import { deleteMost, longestSet, longestSetKeys } from './plan.ts';

export const setUp: SetUp<WorkloadInput & { direct: boolean }> = (input) =>
  setUpWorkloads(input, (name, loader, maps, script) => {
    if (name === deleteMost) return deleteMostOf(loader);
    if (name === longestSet) return longestSetOf(loader);
    if (!input.direct || !script) return undefined;
    const code = directCalls[input.source.name][name];
    return scriptTask(script, loader, maps, (...args) => ({ ...wayFor(...args), code }));
  });

/** One `deleteRange` of the middle nine tenths. */
function deleteMostOf(loader: MapLoader): TimedTask {
  const margin = Math.floor(loader.size / 20);
  const bounds = { gte: loader.keyWith(margin + 1), lte: loader.keyWith(loader.size - margin) };
  let map: TimedMap & { deleteRange?(range: typeof bounds): number };
  return {
    operations: 1,
    shots: 3,
    prepare() {
      map = loader.build();
      collectGarbage();
    },
    run: () => map.deleteRange?.(bounds) ?? 0,
    isRight: (count) => count === loader.size - 2 * margin && loader.seemsRight(map, 2 * margin),
  };
}

/** The keys are made as they are needed, in no order, so the map alone holds them. */
function longestSetOf(loader: MapLoader): Sample {
  const map = loader.create();
  let [keys, first] = [[''], 0];
  const task: TimedTask = {
    operations: longestSetKeys,
    prepare(from, to) {
      first = from;
      keys = Array.from({ length: to - from }, (_, i) =>
        (Math.imul(from + i, 0x9e3779b1) >>> 0).toString(36),
      );
    },
    run(from) {
      map.set(keys[from - first], from);
      return 0;
    },
    isRight: (_, __, to) => to < longestSetKeys || loader.seemsRight(map, to),
  };
  return { status: 'measured', value: latencyOf(new Batches(task), longestSetKeys).max };
}
