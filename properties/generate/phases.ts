import type { Random } from '../../support/random.ts';
import { methods, type StepMethod } from '../methods.ts';
import { argumentsFor } from './arguments.ts';
import { audit, glance } from './audit.ts';
import type { SwarmWriter } from './swarm.ts';

/** A stretch of a run, on a map of about `size` keys. */
export type Phase = (writer: SwarmWriter, size: number) => void;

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
function inBatches(writer: SwarmWriter, takes: 'entries' | 'keys', sorted: unknown[]): boolean {
  const { random } = writer;
  const method = writer.allWrites.find(
    (name) => methods[name].takes === takes && writer.uses(name),
  );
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
    writer.afterWrite();
    if (random.chance(0.3)) glance(writer);
  }
  return true;
}

function setAll(writer: SwarmWriter, sorted: unknown[]): void {
  if (inBatches(writer, 'entries', sorted)) return;
  for (const key of arranged(writer.random, sorted)) {
    writer.set(writer.touch(key));
    writer.afterWrite();
  }
}

export const fill: Phase = (writer, size) => {
  setAll(writer, writer.newKeys(size - writer.size));
};

/** Starts a map by bulk load, sometimes with duplicates, side by side or far apart. */
export const load: Phase = (writer, size) => {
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

export const build: Phase = (writer, size) => (writer.uses('from') ? load : fill)(writer, size);

/** Adds a removal, if the run has any, and no read after it. */
function removeSome(writer: SwarmWriter): void {
  const { random, size } = writer;
  const span = random.pick(writer.removals);
  const isWhole = span !== undefined && methods[span].takes === 'nothing';
  if (span && random.chance(isWhole ? Math.min(0.15, 1 / size) : Math.min(0.4, 30 / size))) {
    writer.call(span, writer.query());
  } else if (writer.uses('delete')) {
    writer.add('delete', [random.chance(0.6) ? writer.touch(writer.storedKey()) : writer.query()]);
  }
}

/** Whether a write touches only the key that it is given. */
export const isSingle = (write: StepMethod): boolean =>
  !methods[write].bulk && !methods[write].removes;

/** One write around `key`, of any kind that the candidate offers, whether or not the run uses it. */
export function anyWrite(writer: SwarmWriter, key: unknown, among = writer.allWrites): void {
  const { random } = writer;
  const method = random.pick([...among, ...among.filter(isSingle)]);
  writer.add(method, argumentsFor(writer, method, key, random.chance(0.4)));
}

/** The same read on each side of a few writes, or of just enough to wrap a one-byte version. */
const readAgain: Phase = (writer) => {
  const { random } = writer;
  for (let times = random.between(3, 12); times > 0; times--) {
    const read = writer.readAt(writer.query());
    const wraps = random.chance(0.01);
    for (let writes = wraps ? 256 : random.between(1, 3); writes > 0; writes--) {
      if (!wraps && random.chance(0.45)) removeSome(writer);
      else writer.set(random.chance(0.7) ? writer.query() : writer.freshKey());
    }
    if (read !== undefined) writer.steps.push(read);
  }
};

/** Reads and writes in any order, on any of the maps, with the size wandering about `size`. */
export function churn(
  writer: SwarmWriter,
  size: number,
  length = writer.random.between(4, 12 + Math.min(size * 2, 1500)),
): void {
  const { random } = writer;
  const reads = random.pick([0.1, 0.4, 0.7]);
  const derived = random.pick([0.1, 0.5]);
  const others = writer.allWrites.filter((name) => writer.uses(name) && !methods[name].removes);
  for (let i = 0; i < length; i++) {
    if (random.chance(0.2)) writer.map = random.below(writer.maps);
    if (random.chance(reads)) writer.read();
    else {
      if (random.chance(0.1)) anyWrite(writer, writer.query(), others);
      else if (!random.chance(writer.size < size ? 0.7 : 0.3)) removeSome(writer);
      else writer.set(writer.touch(random.chance(derived) ? writer.query() : writer.freshKey()));
      writer.afterWrite();
    }
  }
}

const overwrite: Phase = (writer) => {
  setAll(writer, writer.random.sample(writer.storedKeys(), writer.random.pick([3, 300, 3000])));
};

/** Deletes all the keys, a run of adjacent ones, or all but a sprinkling, and often refills. */
export const drain: Phase = (writer, size) => {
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
  const readsFirst = writer.offers('get') && random.chance(0.7);
  if (!inBatches(writer, 'keys', doomed) && writer.uses('delete')) {
    arranged(random, doomed).forEach((key, i) => {
      if (readsFirst) writer.add('get', [key]);
      writer.deleteAndLook(key);
      if (i % between === between - 1) audit(writer, 20);
    });
  }
  if (random.chance(0.4)) return;
  if (random.chance(0.5)) audit(writer, 20);
  if (random.chance(0.5)) fill(writer, size > 1000 ? 200 : size);
  else setAll(writer, random.sample(doomed, random.between(1, size)));
};

/** Removes keys in bulk, wide spans included, and builds on what is left. */
const cut: Phase = (writer, size) => {
  const { removals } = writer;
  if (removals.length === 0) return;
  for (let cuts = writer.random.between(1, 4); cuts > 0; cuts--) {
    anyWrite(writer, writer.query(), removals);
    writer.afterWrite();
    if (writer.random.chance(0.5)) audit(writer, 20);
  }
  if (writer.random.chance(0.5)) fill(writer, size);
};

/** Takes the map apart by wide spans and short prefixes, which cross whole subtrees. */
export const cutSubtrees: Phase = (writer) => {
  const { random } = writer;
  const spans = writer.allWrites.filter((name) => methods[name].removes && methods[name].bulk);
  for (let cuts = 5; cuts > 0 && spans.length > 0 && writer.size > 0; cuts--) {
    const method = random.pick(spans);
    const low = writer.storedKey();
    const high = writer.beside(low, random.below(writer.size >> 1));
    const span = { [random.pick(['gt', 'gte'])]: low, [random.pick(['lt', 'lte'])]: high };
    const takesBounds = methods[method].takes === 'bounds';
    writer.add(method, takesBounds ? [span] : argumentsFor(writer, method, low, true));
    glance(writer);
    // The seam is where nodes were joined, so the next calls go there.
    for (const key of [low, high]) for (let i = 0; i < 4; i++) writer.readAt(key);
    if (random.chance(0.5)) anyWrite(writer, random.pick([low, high]));
  }
  if (spans.length > 0) audit(writer, 200);
};

/** Clones the map, if the run has clones, and goes on with either side. */
export function snapshot(writer: SwarmWriter): void {
  if (!writer.uses('clone')) return;
  const into = writer.maps++;
  writer.add('clone', [], { into });
  if (writer.random.chance(0.5)) writer.map = into;
}

/** Each kind of write as the very first after a clone, when all storage may still be shared. */
export const firstWrites: Phase = (writer) => {
  for (let rounds = 3; rounds > 0 && writer.uses('clone') && writer.maps < 6; rounds--) {
    const source = writer.map;
    snapshot(writer);
    const other = writer.map === source ? writer.maps - 1 : source;
    anyWrite(writer, writer.query());
    writer.map = other;
    audit(writer, 10);
  }
};

/** Brings in another map: a clone, which may itself be cloned, or one that should be unrelated. */
const fork: Phase = (writer, size) => {
  if (writer.maps >= 4) return;
  if (writer.uses('clone')) snapshot(writer);
  else if (writer.random.chance(0.3) && !writer.contract.avoided.has('several-maps')) {
    writer.map = writer.maps++;
    build(writer, Math.min(size, 100));
  } else return;
  writer.random.pick([churn, churn, drain, overwrite, cut, fork])(writer, size);
};

/** Those that are listed twice or more are drawn that much more often. */
export const laterPhases: readonly Phase[] = [
  ...[churn, churn, churn, drain, drain, overwrite],
  ...[readAgain, readAgain, cut, fork, fork, firstWrites],
];
