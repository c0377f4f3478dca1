// One long run of `get`, alone in a process with Node's own settings, and with none of the engine's
// timing. Prints nanoseconds a call.
//
//   node long-run-worker.js NAME SIZE

import { builtInDataset } from '../../benchmarks/datasets/built-in.ts';
import { freshCopies, pack } from '../../benchmarks/engine/fresh-copies.ts';
import { sourceNamed } from '../../benchmarks/peers/index.ts';
import { MapLoader } from '../../benchmarks/workloads/loader.ts';
import { loadCandidate } from '../../properties/candidate/load.ts';
import { Random } from '../../support/random.ts';

const [batch, batches, warmUpMilliseconds, milliseconds] = [4000, 25, 300, 1200];

const random = new Random(2);
const keys = random.shuffle([...builtInDataset('words', Number(process.argv[3]), 1).keys]);
const contents = { keys: pack(keys), values: Int32Array.from(keys, (_, i) => i + 1) };
const map = new MapLoader(await loadCandidate(sourceNamed(process.argv[2])), contents).build();
const queries = pack(Array.from({ length: batch * batches }, () => random.pick(keys)));

function found(copies: readonly string[]): number {
  let count = 0;
  for (let i = 0; i < copies.length; i++) if (map.get(copies[i]) !== undefined) count++;
  return count;
}

function run(enough: number): number {
  let [time, done] = [0, 0];
  for (; time < enough; done += batch) {
    const from = done % (batch * batches);
    const copies = freshCopies<string>(queries, from, from + batch);
    const started = performance.now();
    if (found(copies) !== batch) throw new Error('a stored key was not found');
    time += performance.now() - started;
  }
  return (time * 1e6) / done;
}

run(warmUpMilliseconds);
console.log(run(milliseconds));
