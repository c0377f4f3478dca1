import { partitionPoint } from '../../../impls/base/partition-point.ts';
import type { PlainKey, Row } from '../plain-map.ts';
import { structure } from './structure.ts';

/** Each with what its iterators promise. */
const faults = {
  'forEach keeps its place across the split of a chunk': 'liveIterators',
  'forEach keeps its place when an emptied chunk goes': 'liveIterators',
  'forEach stops at what was the last key when it began': 'liveIterators',
  'a live iterator misses a delete and an insert that cancel out': 'liveIterators',
  'a snapshot is taken at the first step, not when it is made': 'snapshotIterators',
  'an overwrite shows through a snapshot of several chunks': 'snapshotIterators',
};

/** A sorted list in chunks of up to 32 rows. A write copies its chunk. */
function chunkedList(fault: keyof typeof faults | undefined, isLive: boolean) {
  const chunks: Row[][] = [[]];
  const changes = { size: 0, writes: 0 };

  /** The chunk and the index of the first row that is not before some place. */
  function placeOf(isBefore: (key: PlainKey) => boolean): [number, number] {
    const isPassed = (rows: Row[]) => rows.length > 0 && isBefore(rows[rows.length - 1][0]);
    const chunk = Math.min(partitionPoint(chunks, isPassed), chunks.length - 1);
    return [chunk, partitionPoint(chunks[chunk], ([key]) => isBefore(key))];
  }

  function find(key: PlainKey): Row | undefined {
    const [chunk, index] = placeOf((other) => other < key);
    return chunks[chunk][index]?.[0] === key ? chunks[chunk][index] : undefined;
  }

  /** Sets a key to a row, or to none, and says whether it was there. */
  function write(key: PlainKey, ...put: Row[]): boolean {
    const [chunk, index] = placeOf((other) => other < key);
    const old = find(key);
    const showsThrough = fault === 'an overwrite shows through a snapshot of several chunks';
    if (old && put[0] && chunk > 0 && showsThrough) old[1] = put[0][1];
    const rows = chunks[chunk].toSpliced(index, old ? 1 : 0, ...put);
    if (rows.length > 32) chunks.splice(chunk, 1, rows.slice(0, 16), rows.slice(16));
    else chunks.splice(chunk, 1, ...(rows.length > 0 || chunks.length === 1 ? [rows] : []));
    changes.size += put.length - (old ? 1 : 0);
    changes.writes++;
    return old !== undefined;
  }

  function* walk(source: Row[][] | undefined, isForEach = false): Generator<Row> {
    const list = source ?? [...chunks];
    const end = isForEach && fault === 'forEach stops at what was the last key when it began';
    const last = list.at(-1)?.at(-1)?.[0] as PlainKey;
    for (let [chunk, index] = [0, 0]; chunk < list.length; ) {
      const row = list[chunk][index++];
      if (!row) [chunk, index] = [chunk + 1, 0];
      if (!row) continue;
      if (end && row[0] > last) return;
      const [{ size, writes }, count] = [{ ...changes }, chunks.length];
      yield [...row];
      const isBlind = {
        'forEach keeps its place across the split of a chunk': isForEach && chunks.length > count,
        'forEach keeps its place when an emptied chunk goes': isForEach && chunks.length < count,
        'a live iterator misses a delete and an insert that cancel out': size === changes.size,
      }[fault as string];
      if (list === chunks && writes !== changes.writes && !isBlind)
        [chunk, index] = placeOf((key) => key <= row[0]);
    }
  }

  const isLate = fault === 'a snapshot is taken at the first step, not when it is made';
  const source = (): Row[][] => (isLive ? chunks : [...chunks]);
  return {
    size: () => changes.size,
    get: (key: PlainKey) => find(key)?.[1],
    set: (key: PlainKey, value: unknown) => write(key, [key, value]),
    delete: (key: PlainKey) => write(key),
    entries: () => walk(isLate ? undefined : source()),
    forEach(visit: (value: unknown, key: PlainKey) => void): void {
      for (const [key, value] of walk(source(), true)) visit(value, key);
    },
  };
}

export default structure('chunked list', faults, (fault, promise) => ({
  keyTypes: ['string', 'number'],
  [promise]: true,
  create: () => chunkedList(fault, promise === 'liveIterators'),
}));
