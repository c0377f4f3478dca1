import type { Random } from '../../support/random.ts';
import { argumentsFor, wideRemoval } from './arguments.ts';
import { audit, glance, storedKeys } from './audit.ts';
import type { Mix } from './mix.ts';

/** A stretch of a run, on a map of about `size` keys. */
export type Phase = (mix: Mix, size: number) => void;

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

/** Up to `count` keys that the map does not hold, in order. */
export function newKeys({ writer }: Mix, count: number): unknown[] {
  const { oracle, random } = writer;
  const drawn = new Map<unknown, unknown>();
  for (let tries = count * 3 + 10; tries > 0 && drawn.size < count; tries--) {
    // Where the family has run dry, the neighbours of its keys take over.
    const key = tries > count ? writer.freshKey() : writer.near(writer.freshKey());
    if (!oracle.has(key)) drawn.set(Array.isArray(key) ? key.join() : key, key);
  }
  return random.shuffle([...drawn.values()]).sort(oracle.compare);
}

export const fill: Phase = (mix, size) => {
  const keys = newKeys(mix, size - mix.writer.size);
  for (const key of arranged(mix.writer.random, keys)) mix.set(key);
};

/** Starts a map by bulk load, sometimes with duplicates, side by side or far apart. */
export const load: Phase = (mix, size) => {
  const { writer } = mix;
  const { random } = writer;
  const sorted = newKeys(mix, random.chance(0.05) ? 0 : size);
  const keys = random.chance(0.3) ? sorted : arranged(random, sorted);
  const repeats = keys.length > 0 && random.chance(0.5) ? 1 + random.skewedBelow(size) : 0;
  // Duplicates that are all side by side leave sorted input sorted, and so on any fast path for it.
  const beside = random.pick([1, 1, 0.5, 0]);
  for (let i = 0; i < repeats; i++) {
    const at = random.below(keys.length);
    keys.splice(random.chance(beside) ? at : random.below(keys.length + 1), 0, keys[at]);
  }
  writer.add('from', [keys.map((key) => [key, writer.value()])]);
};

/** Adds a removal, if the run has any, and no read after it. */
function removeSome(mix: Mix): void {
  const { writer } = mix;
  const { random, size } = writer;
  const bulk = random.pick(['deleteRange', 'deletePrefix'] as const);
  if (mix.uses('clear') && random.chance(Math.min(0.15, 1 / size))) writer.add('clear');
  else if (mix.uses(bulk) && random.chance(Math.min(0.6, 40 / size)))
    mix.call(bulk, writer.query());
  else if (mix.uses('delete')) {
    writer.add('delete', [random.chance(0.6) ? writer.touch(writer.storedKey()) : writer.query()]);
  }
}

/** The same read on each side of a few writes, or of just enough to wrap a one-byte version. */
const echo: Phase = (mix) => {
  const { writer } = mix;
  const { random } = writer;
  for (let echoes = random.between(3, 12); echoes > 0; echoes--) {
    const again = mix.readTwice();
    const wraps = random.chance(0.01);
    for (let writes = wraps ? 256 : random.between(1, 3); writes > 0; writes--) {
      if (!wraps && random.chance(0.45)) removeSome(mix);
      else
        writer.add('set', [
          random.chance(0.7) ? writer.query() : writer.freshKey(),
          writer.value(),
        ]);
    }
    again?.();
  }
};

/** Reads and writes in any order, on any of the maps, with the size wandering about `size`. */
export function churn(
  mix: Mix,
  size: number,
  length = mix.writer.random.between(4, 12 + Math.min(size * 2, 1500)),
): void {
  const { writer } = mix;
  const { random } = writer;
  const reads = random.pick([0.1, 0.4, 0.7]);
  const derived = random.pick([0.1, 0.5]);
  for (let i = 0; i < length; i++) {
    if (random.chance(0.2)) writer.map = random.below(writer.maps);
    if (random.chance(reads)) mix.read();
    else if (random.chance(writer.size < size ? 0.7 : 0.3)) {
      mix.set(random.chance(derived) ? writer.query() : writer.freshKey());
    } else {
      removeSome(mix);
      mix.afterWrite();
    }
  }
}

const overwrite: Phase = (mix) => {
  const { random } = mix.writer;
  const keys = random.sample(storedKeys(mix), random.pick([3, 300, 3000]));
  for (const key of arranged(random, keys)) mix.set(key);
};

/** Deletes all the keys, a run of adjacent ones, or all but a sprinkling, and often refills. */
export const drain: Phase = (mix, size) => {
  const { random } = mix.writer;
  if (!mix.uses('delete')) return;
  const keys = storedKeys(mix);
  const start = random.below(keys.length);
  const gap = random.pick([2, 3, 8, 32]);
  const doomed = random.pick([
    () => keys,
    () => keys,
    () => keys.slice(start, start + random.between(1, keys.length)),
    () => keys.filter((_, i) => i % gap !== 0),
  ])();
  const look =
    size > 300 || random.chance(0.5)
      ? Math.ceil(doomed.length / random.between(2, size > 300 ? 16 : 6))
      : Infinity;
  // A value that a merge has spoilt would otherwise be deleted unseen.
  const readsFirst = mix.allReads.includes('get') && random.chance(0.7);
  arranged(random, doomed).forEach((key, i) => {
    if (readsFirst) mix.writer.add('get', [key]);
    mix.delete(key);
    if (i % look === look - 1) audit(mix, 20);
  });
  if (random.chance(0.4)) return;
  if (random.chance(0.5)) audit(mix, 20);
  if (random.chance(0.5)) fill(mix, size > 1000 ? 200 : size);
  else for (const key of random.sample(doomed, random.between(1, size))) mix.set(key);
};

/** Removes keys in bulk, wide spans included, and builds on what is left. */
const cut: Phase = (mix, size) => {
  const { writer } = mix;
  const methods = (['deleteRange', 'deletePrefix', 'clear'] as const).filter((name) =>
    mix.uses(name),
  );
  if (methods.length === 0) return;
  for (let cuts = writer.random.between(1, 4); cuts > 0; cuts--) {
    const method = writer.random.pick(methods);
    writer.add(method, wideRemoval(writer, method, writer.query()));
    mix.afterWrite();
    if (writer.random.chance(0.5)) audit(mix, 20);
  }
  if (writer.random.chance(0.5)) fill(mix, size);
};

/** Takes the map apart by wide spans and short prefixes, which cross whole subtrees. */
export const carve: Phase = (mix) => {
  const { writer } = mix;
  const { random, contract } = writer;
  const methods = (['deleteRange', 'deletePrefix'] as const).filter((name) =>
    contract.methods.has(name),
  );
  for (let cuts = 5; cuts > 0 && methods.length > 0 && writer.size > 0; cuts--) {
    const method = random.pick(methods);
    const low = writer.storedKey();
    const high = writer.beside(low, random.below(writer.size >> 1));
    const span = { [random.pick(['gt', 'gte'])]: low, [random.pick(['lt', 'lte'])]: high };
    writer.add(
      method,
      method === 'deleteRange' ? [span] : argumentsFor(writer, 'countPrefix', low),
    );
    glance(mix);
    // The seam is where nodes were joined, so the next calls go there.
    for (const key of [low, high]) for (let i = 0; i < 4; i++) mix.readAt(key);
    if (random.chance(0.5)) anyWrite(mix, random.pick([low, high]));
  }
  if (methods.length > 0) audit(mix, 200);
};

/** Clones the map, if the run has clones, and goes on with either side. */
export function snapshot(mix: Mix): void {
  const { writer } = mix;
  if (!mix.uses('clone')) return;
  const into = writer.maps++;
  writer.add('clone', [], { into });
  if (writer.random.chance(0.5)) writer.map = into;
}

const writes = ['set', 'set', 'delete', 'delete', 'deleteRange', 'deletePrefix', 'clear'] as const;

/** One write around `key`, of any kind that the candidate offers, whether or not the run uses it. */
export function anyWrite({ writer }: Mix, key: unknown): void {
  const method = writer.random.pick(writes.filter((name) => writer.contract.methods.has(name)));
  writer.add(method, method === 'set' ? [key, writer.value()] : wideRemoval(writer, method, key));
}

/** Each kind of write as the very first after a clone, when all storage may still be shared. */
export const firstWrites: Phase = (mix) => {
  const { writer } = mix;
  for (let rounds = 3; rounds > 0 && mix.uses('clone') && writer.maps < 6; rounds--) {
    const source = writer.map;
    snapshot(mix);
    const other = writer.map === source ? writer.maps - 1 : source;
    anyWrite(mix, writer.query());
    writer.map = other;
    audit(mix, 10);
  }
};

/** Brings in another map: a clone, which may itself be cloned, or one that should be unrelated. */
const fork: Phase = (mix, size) => {
  const { writer } = mix;
  if (writer.maps >= 4) return;
  if (mix.uses('clone')) snapshot(mix);
  else if (writer.random.chance(0.3) && !writer.contract.avoided.has('several-maps')) {
    writer.map = writer.maps++;
    (mix.uses('from') ? load : fill)(mix, Math.min(size, 100));
  } else return;
  writer.random.pick([churn, churn, drain, overwrite, cut, fork])(mix, size);
};

export const laterPhases: readonly Phase[] = [
  churn,
  churn,
  churn,
  drain,
  drain,
  overwrite,
  echo,
  echo,
  cut,
  fork,
  fork,
  firstWrites,
];
