import { isCostly, methods } from '../methods.ts';
import { argumentsFor } from './arguments.ts';
import { askEveryGap, audit, auditAll, glance, sweep } from './audit.ts';
import {
  anyWrite,
  build,
  churn,
  cutSubtrees,
  drain,
  fill,
  firstWrites,
  fromBothEnds,
  isSingle,
  laterPhases,
  load,
  type Phase,
  snapshot,
} from './phases.ts';
import type { SwarmWriter } from './swarm.ts';

// Each export writes one whole run on a map of about `size` keys, as a series of phases.

export const phased: Phase = (writer, size) => {
  const { random } = writer;
  if (!writer.uses('from') && random.chance(0.1)) audit(writer, 0);
  if (size > 6 || random.chance(0.7)) build(writer, size);
  for (let phases = random.between(1, 5); phases > 0; phases--) {
    if (random.chance(0.5)) audit(writer, 300);
    random.pick(laterPhases)(writer, size);
  }
  auditAll(writer, Infinity);
};

export const brief: Phase = (writer, size) => {
  fill(writer, size);
  audit(writer, size);
  churn(writer, size, 6);
};

export const growAndDrain: Phase = (writer, size) => {
  build(writer, size);
  writer.random.pick([snapshot, firstWrites])(writer, size);
  drain(writer, size);
  auditAll(writer, size);
};

/** Few large runs fit in a check, so each grows, is looked over, and most likely shrinks again. */
export const lifeCycle: Phase = (writer, size) => {
  const { random } = writer;
  build(writer, size);
  audit(writer, 200);
  for (let phases = random.between(1, 2); phases > 0; phases--)
    random.pick(laterPhases)(writer, size);
  auditAll(writer, Infinity);
  writer.map = random.below(writer.maps);
  snapshot(writer);
  if (random.chance(0.3)) cutSubtrees(writer, size);
  drain(writer, size);
  auditAll(writer, 200);
};

/** Nothing but sets, with no read between them. */
function setEach(writer: SwarmWriter, keys: readonly unknown[]): void {
  for (const key of keys) writer.set(key);
}

/** The answer of each `delete` shows a lost key. Cheap reads show a wrong count before it heals. */
function deleteEach(writer: SwarmWriter, keys: readonly unknown[]): void {
  if (!writer.offers('delete')) return;
  const cheap = writer.allReads.filter((method) => !isCostly(method));
  keys.forEach((key, i) => {
    writer.add('delete', [key]);
    if (i % 4 === 0) writer.readAt(writer.storedKey(), cheap);
    if (i % 4000 === 3999) audit(writer, 20);
  });
}

/** A map that is built in one go, by a bulk load or else in order, and then used a little. */
export const bulkBuilt: Phase = (writer, size) => {
  if (writer.offers('from')) load(writer, size);
  else setEach(writer, writer.newKeys(size));
  snapshot(writer);
  glance(writer);
  if (writer.offers('from') && writer.random.chance(0.6)) return;
  for (const end of [-1, 0, -1]) {
    const pair = writer.oracle.at(end);
    if (pair !== undefined && writer.uses('delete')) writer.deleteAndLook(pair[0]);
  }
  churn(writer, size, 20);
  cutSubtrees(writer, size);
  auditAll(writer, 30);
};

/**
 * Inner nodes split with the new child in any place under random inserts, and with it in the very
 * middle where the keys close in from both ends.
 */
export const growth: Phase = (writer, size) => {
  const { random } = writer;
  const keys = writer.newKeys(size);
  const lead = keys.splice(0, random.pick([0, random.below(64)]));
  setEach(writer, [...lead, ...(random.chance(0.5) ? random.shuffle(keys) : fromBothEnds(keys))]);
  sweep(writer);
  cutSubtrees(writer, size);
};

/** Seeks from every gap of a tree with several levels, of which some separators are stale. */
export const everyGap: Phase = (writer, size) => {
  const keys = writer.newKeys(size);
  setEach(writer, writer.random.chance(0.7) ? keys : keys.toReversed());
  deleteEach(writer, writer.random.shuffle(writer.random.sample(keys, size / 3)));
  askEveryGap(writer, 4);
};

/**
 * Makes the inner nodes of a wide tree borrow and merge, each way. A random fill leaves them with
 * children to spare. Then each end in turn is drained, while a clone shares the nodes that lend.
 */
export const seesaw: Phase = (writer, size) => {
  const { random } = writer;
  const keys = writer.newKeys(size);
  setEach(writer, random.shuffle([...keys]));
  if (random.chance(0.5)) keys.reverse();
  const firstEnd = keys.slice(0, size * 0.4);
  for (const doomed of [firstEnd, keys.toReversed().slice(0, size * 0.7)]) {
    if (writer.offers('clone')) writer.add('clone', [], { into: writer.maps++ });
    deleteEach(writer, doomed);
    sweep(writer);
    writer.map = writer.maps - 1;
    glance(writer);
    writer.map = 0;
    if (doomed === firstEnd) setEach(writer, random.shuffle(doomed));
  }
  deleteEach(writer, fromBothEnds(writer.storedKeys()));
  glance(writer);
};

/** The keys go in ascending, which is cheap for most structures. */
export const fillOnce: Phase = (writer, size) => {
  const keys = writer.newKeys(size);
  setEach(writer, keys);
  sweep(writer);
  churn(writer, size, 100);
  deleteEach(writer, [...keys.slice(0, 300), ...keys.slice(-300).reverse()]);
  audit(writer, 50);
};

/** The same few reads on each side of one write, for every kind of write, as a stale cache needs. */
export const repeatedReads: Phase = (writer, size) => {
  const { random } = writer;
  for (let round = 0; round < 30; round++) {
    if (writer.size === 0) fill(writer, round === 0 ? size : Math.min(size, 3));
    const key = writer.query();
    const reads = random
      .shuffle(random.sample(writer.allReads, 4))
      .map((read) => writer.call(read, key));
    // Some maps promote or cache a key only once it has been asked for many times.
    if (random.chance(0.03)) for (let i = 0; i < 20; i++) writer.steps.push(...reads.slice(-1));
    for (let writes = random.pick([1, 1, 2]); writes > 0; writes--) {
      const neighbour = writer.beside(key, random.between(-1, 1));
      anyWrite(writer, random.pick([key, neighbour, writer.query()]));
    }
    // The last read comes first, since a cache of one answer holds only that.
    writer.steps.push(...reads.reverse());
  }
};

/** Many writes to one small map, which wrap counters and fill free lists and tombstones. */
export const soak: Phase = (writer, size) => {
  const rounds = writer.random.pick([10, 10, 10, 30, 30, 200]);
  for (let round = 0; round < rounds && writer.steps.length < 150_000; round++) {
    churn(writer, size, 600);
    audit(writer, size);
  }
};

/**
 * Walks the map, by an iterator or by a callback, and makes like writes at each key on the way:
 * deleting it, say, or adding a key just behind it. Nodes split and merge under the walk.
 */
export const writingWalk: Phase = (writer, size) => {
  const { random, contract } = writer;
  fill(writer, size);
  const keys = writer.storedKeys();
  const visitor = writer.allReads.find((name) => methods[name].visits);
  const isCallback = visitor !== undefined && contract.writesInForEach && random.chance(0.6);
  const opened = isCallback ? undefined : writer.openScan(keys[0] ?? writer.freshKey());
  const single = writer.allWrites.filter(isSingle);
  const habits = Array.from({ length: random.between(1, 3) }, () => ({
    method: random.pick(random.chance(0.85) ? single : writer.allWrites),
    offset: random.pick([0, 0, 0, 1, -1, random.between(-size, size)]),
    isNew: random.chance(0.5),
    share: random.pick([1, 1, 0.5, 2 / size]),
  }));
  for (const [i, visited] of keys.entries()) {
    if (opened && (i > 0 || random.chance(0.7)))
      writer.add('next', [], { iterator: opened.iterator });
    const heldBack = isCallback ? { visiting: visited } : {};
    for (const { method, offset, isNew, share } of habits) {
      if (!random.chance(share)) continue;
      const stored = keys[Math.max(0, Math.min(keys.length - 1, i + offset))];
      const key = isNew && methods[method].takes === 'entry' ? writer.near(stored) : stored;
      writer.add(method, argumentsFor(writer, method, key), heldBack);
    }
  }
  if (isCallback) writer.add(visitor);
  for (let i = 0; opened && i < 3; i++) writer.add('next', [], { iterator: opened.iterator });
  glance(writer);
};
