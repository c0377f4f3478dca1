import { isWholeScan, methods, type StepMethod } from '../methods.ts';
import type { SwarmWriter } from './swarm.ts';

const isPoint = (method: StepMethod): boolean => methods[method].family === 'point';
const takesNothing = (method: StepMethod): boolean => methods[method].takes === 'nothing';

/** Whether it searches for a place among the keys, which need not be that of a stored one. */
function isSeek(method: StepMethod): boolean {
  const { takes, keyIs } = methods[method];
  return takes === 'bounds' || (takes === 'key' && keyIs === undefined && !isPoint(method));
}

/** Looks at the whole map, and at up to `keyCount` of its keys, by a few of the reads on offer. */
export function audit(writer: SwarmWriter, keyCount: number): void {
  const { random, allReads } = writer;
  const keyed = allReads.filter((method) => !takesNothing(method));
  const scan = random.pick(allReads.filter(isWholeScan));
  for (const method of allReads.filter(takesNothing))
    if (method === scan || random.chance(0.4)) writer.call(method);
  if (writer.uses('invariants')) writer.add('invariants');
  const thorough = [keyed.find(isPoint), ...random.sample(keyed, 1)];
  const keys = random.sample(writer.storedKeys(), keyCount);
  for (let i = Math.min(keys.length, 30); i >= 0; i -= 3) {
    keys.push(writer.deletedKey(), writer.near(writer.storedKey()));
  }
  for (const method of keyed) {
    // Beside the cost of building a large map, a few calls of every other read are nothing.
    const few = writer.size > 100 ? 12 : Number(random.chance(0.3));
    if (!thorough.includes(method))
      for (let i = 0; i < few; i++) writer.call(method, random.pick(keys));
    else for (const key of keys) if (writer.affords(method)) writer.call(method, key);
  }
  if (keyCount >= writer.size && random.chance(0.3)) askEveryGap(writer, 1);
}

/** Audits every map, since a write to one may have reached another. */
export function auditAll(writer: SwarmWriter, keyCount: number): void {
  for (let map = 0; map < writer.maps; map++) {
    writer.map = map;
    audit(writer, keyCount);
  }
}

/** Looks up every key, since a wrong separator may hide just one, and only until the next merge. */
export function sweep(writer: SwarmWriter): void {
  const { allReads } = writer;
  const lookup =
    allReads.find(isPoint) ??
    allReads.find((name) => isSeek(name) && methods[name].takes === 'key');
  if (lookup !== undefined) for (const key of writer.storedKeys()) writer.add(lookup, [key]);
  audit(writer, 50);
}

/**
 * Seeks from every gap between keys, and from where deleted keys were, since a separator may still
 * be there. Only one gap in thousands lies at the edge of an inner node.
 */
export function askEveryGap(writer: SwarmWriter, methodCount: number): void {
  const { random, contract, size } = writer;
  const seeks = random.sample(writer.allReads.filter(isSeek), methodCount);
  if (seeks.length === 0) return;
  const gaps = Array.from({ length: size }, (_, i) => writer.gapAfter(i));
  for (const key of [...gaps, ...writer.deleted.slice(-size - 1)]) {
    for (const method of seeks) {
      const { takes, options } = methods[method];
      if (takes === 'key') writer.add(method, [key]);
      else if (random.chance(0.5)) writer.add(method, [{ gte: key, lte: writer.beside(key, 1) }]);
      else {
        const way = options && contract.candidate.ordered && { reverse: true };
        writer.add(method, [{ gte: writer.beside(key, -2), lte: key, ...way }]);
      }
    }
  }
}

/** The size, one whole scan and both ends: a small part of what an audit costs. */
export function glance(writer: SwarmWriter): void {
  const { allReads } = writer;
  const scan = writer.random.pick(allReads.filter(isWholeScan));
  const ends = writer.size === 0 ? [] : [0, -1].map((end) => writer.oracle.at(end)?.[0]);
  for (const method of allReads) {
    if (method === scan || methods[method].family === 'size') writer.call(method);
    else if (isPoint(method)) for (const key of ends) writer.call(method, key);
  }
}
