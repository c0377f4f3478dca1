import { isWholeScan, methods } from '../methods.ts';
import type { Mix } from './mix.ts';

export function storedKeys({ writer }: Mix): unknown[] {
  return writer.oracle.pairs.map(([key]) => key);
}

/** Looks at the whole map, and at up to `keyCount` of its keys, by a few of the reads on offer. */
export function audit(mix: Mix, keyCount: number): void {
  const { writer, allReads } = mix;
  const { random } = writer;
  const keyed = allReads.filter((method) => methods[method].takes !== 'nothing');
  const whole = allReads.filter((method) => methods[method].takes === 'nothing');
  const scan = random.pick(whole.filter((method) => isWholeScan(method)));
  for (const method of whole)
    if (method === scan || random.chance(0.4)) mix.call(method, undefined);
  if (mix.uses('invariants')) writer.add('invariants');
  const point = keyed.find((method) => method === 'get' || method === 'has');
  const thorough = [point, ...random.sample(keyed, 1)];
  const keys = random.sample(storedKeys(mix), keyCount);
  for (let i = Math.min(keys.length, 30); i >= 0; i -= 3) {
    keys.push(writer.deletedKey(), writer.near(writer.storedKey()));
  }
  for (const method of keyed) {
    // Beside the cost of building a large map, a few calls of every other read are nothing.
    const few = writer.size > 100 ? 12 : Number(random.chance(0.3));
    if (!thorough.includes(method))
      for (let i = 0; i < few; i++) mix.call(method, random.pick(keys));
    else for (const key of keys) if (mix.affords(method)) mix.call(method, key);
  }
}

/** Audits every map, since a write to one may have reached another. */
export function auditAll(mix: Mix, keyCount: number): void {
  const { writer } = mix;
  for (let map = 0; map < writer.maps; map++) {
    writer.map = map;
    audit(mix, keyCount);
  }
}

/** Looks up every key, since a wrong separator may hide just one, and only until the next merge. */
export function sweep(mix: Mix): void {
  const point = (['get', 'has', 'ceiling', 'floor', 'rank'] as const).find((method) =>
    mix.allReads.includes(method),
  );
  if (point !== undefined) for (const key of storedKeys(mix)) mix.writer.add(point, [key]);
  audit(mix, 50);
}

/** The size, one whole scan and both ends: a small part of what an audit costs. */
export function glance(mix: Mix): void {
  const { writer, allReads } = mix;
  const scan = writer.random.pick(allReads.filter((method) => isWholeScan(method)));
  const ends = writer.size === 0 ? [] : [0, -1].map((end) => writer.oracle.at(end)?.[0]);
  for (const method of allReads) {
    if (method === scan || method === 'size') writer.add(method);
    else if (method === 'get' || method === 'has')
      for (const key of ends) writer.add(method, [key]);
  }
}
