import { structure } from './structure.ts';

type StringHash = (key: string) => number;
type HashedRow = [key: string, value: unknown];

/** Folds the code units of a key. These hashes are written apart from those of the generator. */
const folding =
  (start: number, step: (hash: number, unit: number) => number): StringHash =>
  (key) => {
    let hash = start;
    for (let i = 0; i < key.length; i++) hash = step(hash, key.charCodeAt(i)) | 0;
    return hash >>> 0;
  };

const java = folding(0, (hash, unit) => hash * 31 + unit);
const djb2a = folding(5381, (hash, unit) => (hash * 33) ^ unit);
const sdbm = folding(0, (hash, unit) => unit + (hash << 6) + (hash << 16) - hash);
const fnv1a = folding(0x811c9dc5, (hash, unit) => Math.imul(hash ^ unit, 0x01000193));
const unheardOf = folding(77, (hash, unit) => {
  const mixed = Math.imul(hash ^ unit, 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) ^ (mixed >>> 19);
});

const trieFaults = {
  'a clone shares its lists of colliding keys, under FNV-1a': fnv1a,
  'a clone shares its lists of colliding keys, under sdbm': sdbm,
  'a delete among three colliding keys keeps only one, under FNV-1a': fnv1a,
  'a delete among three colliding keys keeps only one, under djb2a': djb2a,
  'a list of colliding keys is not pushed down to the last level, under times 31': java,
  'a list of colliding keys is not pushed down to the last level, under FNV-1a': fnv1a,
  'a delete at the last level drops the sibling, under djb2a': djb2a,
  'equal hashes count as equal keys, under a hash of its own': unheardOf,
};

/** The rows whose keys have one hash, or a branch on five bits of it. */
type HashTrieNode = { hash: number; rows: HashedRow[] } | HashTrieNode[] | undefined;

/** A hash array mapped trie that copies the path of each write. */
function hashTrie(fault: string, hashOf: StringHash, start?: HashTrieNode) {
  let root = start;
  const is = (what: string): boolean => fault.startsWith(what);
  const isRowOf = (key: string) => (row: HashedRow) => row[0] === key || is('equal hashes');

  function find(key: string): HashedRow | undefined {
    const hash = hashOf(key);
    let trie = root;
    for (let shift = 0; Array.isArray(trie); shift += 5) trie = trie[(hash >>> shift) & 31];
    return trie?.hash === hash ? trie.rows.find(isRowOf(key)) : undefined;
  }

  /** Sets a key to a row, or to none. */
  function write(
    trie: HashTrieNode,
    shift: number,
    hash: number,
    key: string,
    put: HashedRow[],
  ): HashTrieNode {
    if (!Array.isArray(trie) && (!trie || trie.hash === hash)) {
      const before = trie?.rows ?? [];
      const rows = [...before.filter((row) => !isRowOf(key)(row)), ...put];
      if (before.length > 1 && is('a clone shares')) before.splice(0, Infinity, ...rows);
      if (before.length === 3 && rows.length === 2 && is('a delete among three')) rows.pop();
      return rows.length > 0 ? { hash, rows } : undefined;
    }
    const branch = Array.isArray(trie) ? [...trie] : [];
    if (shift === 30 && put.length === 0 && is('a delete at the last level')) return undefined;
    if (!Array.isArray(trie) && !(shift === 30 && trie.rows.length > 1 && is('a list of')))
      branch[(trie.hash >>> shift) & 31] = trie;
    const slot = (hash >>> shift) & 31;
    branch[slot] = write(branch[slot], shift + 5, hash, key, put);
    return branch;
  }

  return {
    get: (key: string) => find(key)?.[1],
    has: (key: string) => find(key) !== undefined,
    clone: (): object => hashTrie(fault, hashOf, root),
    set(key: string, value: unknown): void {
      root = write(root, 0, hashOf(key), key, [[key, value]]);
    },
    delete(key: string): boolean {
      if (!find(key)) return false;
      root = write(root, 0, hashOf(key), key, []);
      return true;
    },
  };
}

const tableFaults = {
  'the shift after a delete stops at the end of the table': unheardOf,
  'a hash of zero marks an empty slot': fnv1a,
  'probe lengths are kept in six bits': fnv1a,
  'an overwrite in a full table of fixed size is refused': unheardOf,
};

/** A hash table with linear probing, which closes the gap after a delete. */
function probingTable(fault: keyof typeof tableFaults | undefined, hashOf: StringHash) {
  let slots: (HashedRow | undefined)[] = Array(8);
  let size = 0;

  function slotOf(key: string): number {
    let slot = hashOf(key) % slots.length;
    let left = fault === 'probe lengths are kept in six bits' ? 63 : Infinity;
    for (; slots[slot] && slots[slot]?.[0] !== key && left > 0; left--)
      slot = (slot + 1) % slots.length;
    return slot;
  }

  function find(key: string): HashedRow | undefined {
    const isLost = fault === 'a hash of zero marks an empty slot' && hashOf(key) === 0;
    return isLost ? undefined : slots[slotOf(key)];
  }

  return {
    size: () => size,
    get: (key: string) => find(key)?.[1],
    set(key: string, value: unknown): void {
      if (size === 100 && fault === 'an overwrite in a full table of fixed size is refused') return;
      if (!find(key) && ++size * 4 > slots.length) {
        const rows = slots;
        slots = Array(slots.length * 2);
        for (const row of rows) if (row) slots[slotOf(row[0])] = row;
      }
      slots[slotOf(key)] = [key, value];
    },
    delete(key: string): boolean {
      if (!find(key)) return false;
      let slot = slotOf(key);
      slots[slot] = undefined;
      size--;
      const wraps = fault !== 'the shift after a delete stops at the end of the table';
      for (;;) {
        slot = wraps ? (slot + 1) % slots.length : slot + 1;
        const row = slots[slot];
        if (!row) return true;
        slots[slot] = undefined;
        slots[slotOf(row[0])] = row;
      }
    },
  };
}

export const hashTries = structure('hash trie', trieFaults, (fault, hash) => ({
  ordered: false,
  create: () => hashTrie(fault ?? '', hash),
}));

export const hashTables = structure('hash table', tableFaults, (fault, hash) => ({
  ordered: false,
  ...(fault?.includes('fixed size') && { maxSize: 100 }),
  create: () => probingTable(fault, hash),
}));
