/** After this many equal units in a row, the run is likely to be a long one. */
const longRun = 12;
/** One native comparison costs about as much as comparing half this many units one by one. */
const worthABlock = 36;

/** The length of the longest prefix of both strings, which is at least `known`, up to `most`. */
export function sharedLength(a: string, b: string, known = 0, most = a.length): number {
  const end = Math.min(a.length, b.length, most);
  let length = known;
  while (length < end && a.charCodeAt(length) === b.charCodeAt(length)) {
    if (++length === known + longRun && end - length > worthABlock) {
      length = skipEqualBlocks(a, b, length, end);
    }
  }
  return length;
}

// The engine compares two slices with memcmp, so a long shared run costs a few calls, not a step
// for each unit. Keys that share a long run mostly differ near their end: the first probe is there.
function skipEqualBlocks(a: string, b: string, start: number, end: number): number {
  let low = start;
  let high = end;
  for (let probe = end - longRun; high - low > worthABlock; probe = (low + high) >>> 1) {
    if (a.slice(low, probe) === b.slice(low, probe)) low = probe;
    else high = probe;
  }
  return low;
}

/** As `key.startsWith(prefix)`, which V8 does unit by unit, however long the prefix. */
export function startsWith(key: string, prefix: string): boolean {
  const { length } = prefix;
  if (length > longRun) return key.slice(0, length) === prefix;
  return key.length >= length && sharedLength(key, prefix) === length;
}
