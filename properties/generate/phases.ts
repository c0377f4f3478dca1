import type { Random } from '../../support/random.ts';
import { methods, type StepMethod } from '../methods.ts';
import { argumentsFor } from './arguments.ts';
import { audit, glance } from './audit.ts';
import type { Swarm } from './swarm.ts';

/** A stretch of a run, on a map of about `size` keys. */
export type Phase = (swarm: Swarm, size: number) => void;

/** The first item, the last, the second, and so on inwards. */
export function fromBothEnds<T>(items: readonly T[]): T[] {
  return items.map((_, i) => items[i % 2 ? items.length - 1 - (i >> 1) : i >> 1]);
}

/** Sorted items in one of the orders that drive a structure to its extremes. */
function arranged<T>(random: Random, sorted: T[]): T[] {
  return random.pick([
    () => sorted,
    () => sorted,
    () => sorted.reverse(),
    () => random.shuffle(sorted),
    () => random.shuffle(sorted),
    () => (random.chance(0.5) ? fromBothEnds(sorted) : fromBothEnds(sorted).reverse()),
  ])();
}

/**
 * Writes the keys in batches, if the run has a method for that. Batches are often sorted, and may
 * overlap by a key, since fast paths for merging and appending look for just that.
 */
function inBatches(swarm: Swarm, takes: 'entries' | 'keys', sorted: unknown[]): boolean {
  const { writer } = swarm;
  const { random } = writer;
  const method = swarm.allWrites.find((name) => methods[name].takes === takes && swarm.uses(name));
  if (method === undefined || random.chance(0.3)) return false;
  const keys = random.chance(0.6) ? sorted : arranged(random, sorted);
  const batches: unknown[][] = [];
  for (let start = 0, end = 0; start < keys.length; start = end) {
    end +=
      1 + (random.chance(0.5) ? random.below(keys.length / 2) : random.skewedBelow(keys.length));
    batches.push(keys.slice(start > 0 && random.chance(0.2) ? start - 1 : start, end));
  }
  for (const batch of arranged(random, batches)) {
    writer.add(method, [takes === 'keys' ? batch : writer.entriesOf(batch)]);
    swarm.afterWrite();
    if (random.chance(0.3)) glance(swarm);
  }
  return true;
}

function setAll(swarm: Swarm, sorted: unknown[]): void {
  if (inBatches(swarm, 'entries', sorted)) return;
  for (const key of arranged(swarm.writer.random, sorted)) swarm.set(key);
}

export const fill: Phase = (swarm, size) => {
  setAll(swarm, swarm.writer.newKeys(size - swarm.writer.size));
};

/** Starts a map by bulk load, sometimes with duplicates, side by side or far apart. */
export const load: Phase = ({ writer }, size) => {
  const { random } = writer;
  const sorted = writer.newKeys(random.chance(0.05) ? 0 : size);
  const keys = random.chance(0.3) ? sorted : arranged(random, sorted);
  const repeats = keys.length > 0 && random.chance(0.6) ? 1 + random.skewedBelow(size) : 0;
  // Duplicates that are all side by side leave sorted input sorted, and so on any fast path for it.
  const beside = random.pick([1, 1, 0.5, 0]);
  for (let i = 0; i < repeats; i++) {
    const at = random.below(keys.length);
    keys.splice(random.chance(beside) ? at : random.below(keys.length + 1), 0, keys[at]);
  }
  writer.add('from', [writer.entriesOf(keys)]);
};

export const build: Phase = (swarm, size) => (swarm.uses('from') ? load : fill)(swarm, size);

/** Adds a removal, if the run has any, and no read after it. */
function removeSome(swarm: Swarm): void {
  const { writer } = swarm;
  const { random, size } = writer;
  const span = random.pick(swarm.removals);
  const isWhole = span !== undefined && methods[span].takes === 'nothing';
  if (span && random.chance(isWhole ? Math.min(0.15, 1 / size) : Math.min(0.4, 30 / size))) {
    swarm.call(span, writer.query());
  } else if (swarm.uses('delete')) {
    writer.add('delete', [random.chance(0.6) ? writer.touch(writer.storedKey()) : writer.query()]);
  }
}

/** One write around `key`, of any kind that the candidate offers, whether or not the run uses it. */
export function anyWrite(swarm: Swarm, key: unknown, among = swarm.allWrites): void {
  const { writer } = swarm;
  const { random } = writer;
  const single = among.filter((name) => !methods[name].bulk && !methods[name].removes);
  const method = random.pick([...among, ...single]);
  writer.add(method, argumentsFor(writer, method, key, random.chance(0.4)));
}

/** The same read on each side of a few writes, or of just enough to wrap a one-byte version. */
const readAgain: Phase = (swarm) => {
  const { writer } = swarm;
  const { random } = writer;
  for (let times = random.between(3, 12); times > 0; times--) {
    const read = swarm.readAt(writer.query());
    const wraps = random.chance(0.01);
    for (let writes = wraps ? 256 : random.between(1, 3); writes > 0; writes--) {
      if (!wraps && random.chance(0.45)) removeSome(swarm);
      else writer.set(random.chance(0.7) ? writer.query() : writer.freshKey());
    }
    if (read !== undefined) writer.steps.push(read);
  }
};

/** Reads and writes in any order, on any of the maps, with the size wandering about `size`. */
export function churn(
  swarm: Swarm,
  size: number,
  length = swarm.writer.random.between(4, 12 + Math.min(size * 2, 1500)),
): void {
  const { writer } = swarm;
  const { random } = writer;
  const reads = random.pick([0.1, 0.4, 0.7]);
  const derived = random.pick([0.1, 0.5]);
  const others = swarm.allWrites.filter((name) => swarm.uses(name) && !methods[name].removes);
  for (let i = 0; i < length; i++) {
    if (random.chance(0.2)) writer.map = random.below(writer.maps);
    if (random.chance(reads)) swarm.read();
    else {
      if (random.chance(0.1)) anyWrite(swarm, writer.query(), others);
      else if (!random.chance(writer.size < size ? 0.7 : 0.3)) removeSome(swarm);
      else writer.set(writer.touch(random.chance(derived) ? writer.query() : writer.freshKey()));
      swarm.afterWrite();
    }
  }
}

const overwrite: Phase = (swarm) => {
  const { writer } = swarm;
  setAll(swarm, writer.random.sample(writer.storedKeys(), writer.random.pick([3, 300, 3000])));
};

/** Deletes all the keys, a run of adjacent ones, or all but a sprinkling, and often refills. */
export const drain: Phase = (swarm, size) => {
  const { writer } = swarm;
  const { random } = writer;
  const keys = writer.storedKeys();
  const start = random.below(keys.length);
  const gap = random.pick([2, 3, 8, 32]);
  const doomed = random.pick([
    () => keys,
    () => keys,
    () => keys.slice(start, start + random.between(1, keys.length)),
    () => keys.filter((_, i) => i % gap !== 0),
  ])();
  const audits = size > 300 ? random.between(2, 16) : random.between(2, 6) * random.below(2);
  const between = Math.ceil(doomed.length / audits);
  // A value that a merge has spoilt would otherwise be deleted unseen.
  const readsFirst = swarm.offers('get') && random.chance(0.7);
  if (!inBatches(swarm, 'keys', doomed) && swarm.uses('delete')) {
    arranged(random, doomed).forEach((key, i) => {
      if (readsFirst) writer.add('get', [key]);
      swarm.delete(key);
      if (i % between === between - 1) audit(swarm, 20);
    });
  }
  if (random.chance(0.4)) return;
  if (random.chance(0.5)) audit(swarm, 20);
  if (random.chance(0.5)) fill(swarm, size > 1000 ? 200 : size);
  else setAll(swarm, random.sample(doomed, random.between(1, size)));
};

/** Removes keys in bulk, wide spans included, and builds on what is left. */
const cut: Phase = (swarm, size) => {
  const { writer, removals } = swarm;
  if (removals.length === 0) return;
  for (let cuts = writer.random.between(1, 4); cuts > 0; cuts--) {
    anyWrite(swarm, writer.query(), removals);
    swarm.afterWrite();
    if (writer.random.chance(0.5)) audit(swarm, 20);
  }
  if (writer.random.chance(0.5)) fill(swarm, size);
};

/** Takes the map apart by wide spans and short prefixes, which cross whole subtrees. */
export const cutSubtrees: Phase = (swarm) => {
  const { writer } = swarm;
  const { random } = writer;
  const spans = swarm.allWrites.filter((name) => methods[name].removes && methods[name].bulk);
  for (let cuts = 5; cuts > 0 && spans.length > 0 && writer.size > 0; cuts--) {
    const method: StepMethod = random.pick(spans);
    const low = writer.storedKey();
    const high = writer.beside(low, random.below(writer.size >> 1));
    const span = { [random.pick(['gt', 'gte'])]: low, [random.pick(['lt', 'lte'])]: high };
    const takesBounds = methods[method].takes === 'bounds';
    writer.add(method, takesBounds ? [span] : argumentsFor(writer, method, low, true));
    glance(swarm);
    // The seam is where nodes were joined, so the next calls go there.
    for (const key of [low, high]) for (let i = 0; i < 4; i++) swarm.readAt(key);
    if (random.chance(0.5)) anyWrite(swarm, random.pick([low, high]));
  }
  if (spans.length > 0) audit(swarm, 200);
};

/** Clones the map, if the run has clones, and goes on with either side. */
export function snapshot(swarm: Swarm): void {
  const { writer } = swarm;
  if (!swarm.uses('clone')) return;
  const into = writer.maps++;
  writer.add('clone', [], { into });
  if (writer.random.chance(0.5)) writer.map = into;
}

/** Each kind of write as the very first after a clone, when all storage may still be shared. */
export const firstWrites: Phase = (swarm) => {
  const { writer } = swarm;
  for (let rounds = 3; rounds > 0 && swarm.uses('clone') && writer.maps < 6; rounds--) {
    const source = writer.map;
    snapshot(swarm);
    const other = writer.map === source ? writer.maps - 1 : source;
    anyWrite(swarm, writer.query());
    writer.map = other;
    audit(swarm, 10);
  }
};

/** Brings in another map: a clone, which may itself be cloned, or one that should be unrelated. */
const fork: Phase = (swarm, size) => {
  const { writer } = swarm;
  if (writer.maps >= 4) return;
  if (swarm.uses('clone')) snapshot(swarm);
  else if (writer.random.chance(0.3) && !writer.contract.avoided.has('several-maps')) {
    writer.map = writer.maps++;
    build(swarm, Math.min(size, 100));
  } else return;
  writer.random.pick([churn, churn, drain, overwrite, cut, fork])(swarm, size);
};

/** Those that are listed twice or more are drawn that much more often. */
export const laterPhases: readonly Phase[] = [
  ...[churn, churn, churn, drain, drain, overwrite],
  ...[readAgain, readAgain, cut, fork, fork, firstWrites],
];
