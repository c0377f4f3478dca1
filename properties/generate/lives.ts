import { audit, auditAll, glance, storedKeys, sweep } from './audit.ts';
import { isCostly, type Mix } from './mix.ts';
import {
  anyWrite,
  carve,
  churn,
  drain,
  fill,
  firstWrites,
  fromBothEnds,
  laterPhases,
  load,
  newKeys,
  snapshot,
} from './phases.ts';

// Each function writes the whole life of a map of about `size` keys, as a series of phases.

export function phased(mix: Mix, size: number): void {
  const { writer } = mix;
  const { random } = writer;
  if (mix.uses('from')) load(mix, size);
  else {
    if (random.chance(0.1)) audit(mix, 0);
    if (size > 6 || random.chance(0.6)) fill(mix, size);
  }
  for (let phases = random.between(1, 5); phases > 0; phases--) {
    if (random.chance(0.5)) audit(mix, 300);
    random.pick(laterPhases)(mix, size);
  }
  auditAll(mix, Infinity);
}

export function growAndDrain(mix: Mix, size: number): void {
  (mix.uses('from') ? load : fill)(mix, size);
  mix.writer.random.pick([snapshot, firstWrites])(mix, size);
  drain(mix, size);
  auditAll(mix, size);
}

/** Few large runs fit in a check, so each grows, is looked over, and most likely shrinks again. */
export function lifeCycle(mix: Mix, size: number): void {
  const { writer } = mix;
  const { random } = writer;
  (mix.uses('from') ? load : fill)(mix, size);
  audit(mix, 200);
  for (let phases = random.between(1, 2); phases > 0; phases--) random.pick(laterPhases)(mix, size);
  auditAll(mix, Infinity);
  writer.map = random.below(writer.maps);
  snapshot(mix);
  if (random.chance(0.3)) carve(mix, size);
  drain(mix, size);
  auditAll(mix, 200);
}

/** A map that is built in one go, by a bulk load or else in order, and then used a little. */
export function bulkBuilt(mix: Mix, size: number): void {
  const { writer } = mix;
  const { methods } = writer.contract;
  if (methods.has('from')) load(mix, size);
  else for (const key of newKeys(mix, size)) writer.add('set', [key, writer.value()]);
  snapshot(mix);
  glance(mix);
  if (methods.has('from') && writer.random.chance(0.6)) return;
  for (const end of [-1, 0, -1]) {
    const pair = writer.oracle.at(end);
    if (pair !== undefined && mix.uses('delete')) mix.delete(pair[0]);
  }
  churn(mix, size, 20);
  carve(mix, size);
  auditAll(mix, 30);
}

/** Nothing but inserts in random order, so that inner nodes split with the new child in any place. */
export function growth(mix: Mix, size: number): void {
  const { writer } = mix;
  for (const key of writer.random.shuffle(newKeys(mix, size)))
    writer.add('set', [key, writer.value()]);
  sweep(mix);
  carve(mix, size);
}

/** One fill and one drain, with few reads, since the inner nodes of a wide tree change so rarely. */
export function towering(mix: Mix, size: number): void {
  const { writer } = mix;
  const { random } = writer;
  fill(mix, size);
  sweep(mix);
  snapshot(mix);
  const keys = storedKeys(mix);
  // From both ends, nodes borrow and merge to the left and to the right in one run.
  deleteAll(mix, random.chance(0.7) ? fromBothEnds(keys) : random.shuffle(keys));
  auditAll(mix, 200);
}

/** The answer of each `delete` shows a lost key. Cheap reads show a wrong count before it heals. */
function deleteAll(mix: Mix, keys: readonly unknown[]): void {
  const { writer } = mix;
  if (!writer.contract.methods.has('delete')) return;
  const cheap = mix.allReads.filter((method) => !isCostly(method));
  keys.forEach((key, i) => {
    writer.add('delete', [key]);
    if (i % 4 === 0 && cheap.length > 0) mix.call(writer.random.pick(cheap), writer.storedKey());
    if (i % 4000 === 3999) audit(mix, 20);
  });
}

/** The same few reads on each side of one write, for every kind of write, as a stale cache needs. */
export function echoes(mix: Mix, size: number): void {
  const { writer } = mix;
  const { random } = writer;
  for (let round = 0; round < 30; round++) {
    if (writer.size === 0) fill(mix, round === 0 ? size : Math.min(size, 3));
    const key = writer.query();
    const reads = random.shuffle(random.sample(mix.allReads, 4)).map((read) => mix.call(read, key));
    // Some maps promote or cache a key only once it has been asked for many times.
    if (random.chance(0.03)) for (let i = 0; i < 20; i++) writer.steps.push(...reads.slice(-1));
    for (let writes = random.pick([1, 1, 2]); writes > 0; writes--) {
      anyWrite(mix, random.pick([key, writer.beside(key, random.between(-1, 1)), writer.query()]));
    }
    // The last read comes first, since a cache of one answer holds only that.
    writer.steps.push(...reads.reverse());
  }
}

export function brief(mix: Mix, size: number): void {
  fill(mix, size);
  audit(mix, size);
  churn(mix, size, 6);
}

/** A long life for one small map, which wraps counters and fills free lists and tombstones. */
export function marathon(mix: Mix, size: number): void {
  const rounds = mix.writer.random.pick([10, 10, 10, 30, 30, 200]);
  for (let round = 0; round < rounds && mix.writer.steps.length < 150_000; round++) {
    churn(mix, size, 600);
    audit(mix, size);
  }
}

/** More keys than 16 bits can count. They go in ascending, which is cheap for most structures. */
export function vast(mix: Mix, size: number): void {
  const { writer } = mix;
  for (const key of newKeys(mix, size)) writer.add('set', [key, writer.value()]);
  sweep(mix);
  churn(mix, size, 100);
  const keys = storedKeys(mix);
  deleteAll(mix, [...keys.slice(0, 300), ...keys.slice(-300).reverse()]);
  audit(mix, 50);
}
