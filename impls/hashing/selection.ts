// Ways to get at part of the order of some distinct keys without paying for a sort of them all.

/** The first `count` keys in order, or in reverse order. O(n) for a small `count`. */
function firstFew(keys: readonly string[], count: number, reverse: boolean): string[] {
  const precedes = (a: string, b: string): boolean => (reverse ? a > b : a < b);
  const few: string[] = [];
  // Keys are often stored in ascending order, where starting from the far end is the worst case.
  for (let i = 0; i < keys.length; i++) {
    const key = keys[reverse ? keys.length - 1 - i : i];
    if (few.length === count && !precedes(key, few[count - 1])) continue;
    let place = Math.min(few.length, count - 1);
    for (; place > 0 && precedes(key, few[place - 1]); place--) few[place] = few[place - 1];
    few[place] = key;
  }
  return few;
}

const keysBeforeSorting = 16;

/** The keys in order. Most readers stop early, so the sort waits until the first few are used. */
export function* lazilySorted(keys: string[], reverse: boolean): Generator<string, undefined> {
  yield* firstFew(keys, keysBeforeSorting, reverse);
  keys.sort();
  if (reverse) keys.reverse();
  for (let i = keysBeforeSorting; i < keys.length; i++) yield keys[i];
}

/** The key that a sort would put at `index`, by quickselect. O(n) expected. */
export function keyAtRank(keys: readonly string[], index: number): string {
  let rest = keys;
  for (let wanted = index; ; ) {
    const pivot = rest[Math.floor(Math.random() * rest.length)];
    const below = rest.filter((key) => key < pivot);
    if (wanted === below.length) return pivot;
    if (wanted < below.length) {
      rest = below;
    } else {
      rest = rest.filter((key) => key > pivot);
      wanted -= below.length + 1;
    }
  }
}
