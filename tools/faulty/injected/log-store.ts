import { structure } from './structure.ts';

type LogKey = string | Uint8Array;

/** Each with the type of its keys. */
const faults = {
  'a length of exactly 128 bytes is written in one byte': 'utf8',
  'the length of a value is kept in sixteen bits': 'utf8',
  'a character across two pages of 4,096 bytes is decoded in halves': 'utf8',
  'a value is decoded without its byte order mark': 'utf8',
  'whole numbers are written as integers, so -0 becomes 0': 'utf8',
  'whole numbers below 2^32 are read back as signed': 'utf8',
  'a merge of the upper runs drops its tombstones': 'utf8',
  'a prefix scan ends at the prefix and U+10FFFF': 'utf8',
  'the bound of a prefix carries from 0xff and keeps the zero': 'bytes',
  'keys are padded with zeros to eight bytes in a run': 'bytes',
};
type StoreFault = keyof typeof faults;

/** The value as it comes back from the disk. */
function reread(value: unknown, fault: StoreFault | undefined): unknown {
  if (typeof value === 'number' && Number.isInteger(value)) {
    if (fault === 'whole numbers are written as integers, so -0 becomes 0') return value + 0;
    const wraps = fault === 'whole numbers below 2^32 are read back as signed';
    return wraps && value > 0 && value < 2 ** 32 ? value | 0 : value;
  }
  if (typeof value !== 'string') return value;
  const bytes = Buffer.from(value);
  switch (fault) {
    case 'a length of exactly 128 bytes is written in one byte':
      return bytes.length === 128 ? '' : value;
    case 'the length of a value is kept in sixteen bits':
      return bytes.toString('utf8', 0, bytes.length & 0xffff);
    case 'a character across two pages of 4,096 bytes is decoded in halves':
      return bytes.toString('utf8', 0, 4096) + bytes.toString('utf8', 4096);
    case 'a value is decoded without its byte order mark':
      return new TextDecoder().decode(bytes);
    default:
      return value;
  }
}

/** A key in hexadecimal, with its row, or with none for a tombstone. */
type SortedRun = Map<string, [LogKey, unknown] | undefined>;

/** A log-structured merge store: writes go to the newest run, and runs of like size merge. */
function logStore(fault: StoreFault | undefined) {
  const runs: SortedRun[] = [new Map()];
  const hex = (key: LogKey): string => Buffer.from(key).toString('hex');
  const find = (key: LogKey, id = hex(key)) => runs.findLast((run) => run.has(id))?.get(id);

  function write(key: LogKey, row?: [LogKey, unknown]): void {
    if (runs[runs.length - 1].set(hex(key), row).size < 32) return;
    while (runs.length > 1 && runs[runs.length - 2].size <= runs[runs.length - 1].size) {
      const merged = runs.splice(-2).flatMap((run) => [...run]);
      const run: SortedRun = new Map(merged);
      if (runs.length === 0 || fault === 'a merge of the upper runs drops its tombstones')
        for (const [id, kept] of run) if (!kept) run.delete(id);
      if (fault === 'keys are padded with zeros to eight bytes in a run')
        for (const [id] of merged) if (id.length < 16 && run.has(`${id}00`)) run.delete(id);
      runs.push(run);
    }
    runs.push(new Map());
  }

  /** What the keys under a prefix are all below. `g` is above every hexadecimal digit. */
  function boundOf(start: string): string {
    if (fault === 'a prefix scan ends at the prefix and U+10FFFF') return start + hex('\u{10ffff}');
    const carries = fault === 'the bound of a prefix carries from 0xff and keeps the zero';
    if (!carries || /^f*$/.test(start)) return `${start}g`;
    return (BigInt(`0x${start}`) + 1n).toString(16).padStart(start.length, '0');
  }

  return {
    get: (key: LogKey) => find(key)?.[1],
    has: (key: LogKey) => find(key) !== undefined,
    set: (key: LogKey, value: unknown) => write(key, [key, reread(value, fault)]),
    delete(key: LogKey): boolean {
      const wasStored = find(key) !== undefined;
      write(key);
      return wasStored;
    },
    withPrefix(prefix: LogKey): unknown[] {
      const [start, end] = [hex(prefix), boundOf(hex(prefix))];
      const found: SortedRun = new Map();
      for (const run of runs)
        for (const [id, row] of run) if (id >= start && id < end) found.set(id, row);
      const ids = [...found.keys()].filter((id) => found.get(id)).sort();
      return ids.map((id) => found.get(id)?.slice());
    },
  };
}

export default structure('log store', faults, (fault, keyType) => ({
  keyTypes: [keyType],
  acceptsValue: (value) => typeof value !== 'string' || !/\p{Cs}/u.test(value),
  create: () => logStore(fault),
}));
