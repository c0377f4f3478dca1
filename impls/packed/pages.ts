const pageBits = 13;
const pageSize = 1 << pageBits;
const offsetMask = pageSize - 1;
const noPage = /* @__PURE__ */ emptyPage(0);

/**
 * A growable array of references, held in pages. Growing never copies more than one page, and no
 * engine limit on an array's length applies.
 */
export class Pages {
  private readonly pages = [noPage];
  #capacity = 0;

  get(index: number): unknown {
    return this.pages[index >> pageBits][index & offsetMask];
  }

  /** The items at an even index and the next, for the price of finding one. */
  pair(index: number): [unknown, unknown] {
    const page = this.pages[index >> pageBits];
    return [page[index & offsetMask], page[(index & offsetMask) + 1]];
  }

  set(index: number, item: unknown): void {
    this.pages[index >> pageBits][index & offsetMask] = item;
  }

  /** Reads one item in each cache line of the 32 from `index` on, which is a multiple of 32. */
  touch(index: number): number {
    const page = this.pages[index >> pageBits];
    const at = index & offsetMask;
    const firstHalf = +(page[at + 3] === null) + +(page[at + 11] === null);
    return firstHalf + +(page[at + 19] === null) + +(page[at + 27] === null);
  }

  /** Copies a run that lies within one page at both ends. */
  copyRun(source: Pages, from: number, to: number, count: number): void {
    const fromPage = source.pages[from >> pageBits];
    const toPage = this.pages[to >> pageBits];
    const shift = (to & offsetMask) - (from & offsetMask);
    for (let i = from & offsetMask, end = i + count; i < end; i++) toPage[i + shift] = fromPage[i];
  }

  /** Moves a run that lies within one page up by `distance`. */
  shiftUp(from: number, count: number, distance: number): void {
    const page = this.pages[from >> pageBits];
    const start = from & offsetMask;
    for (let i = start + count - 1; i >= start; i--) page[i + distance] = page[i];
  }

  /** Makes room for indexes below `length`. The first page starts small, for small maps. */
  reserve(length: number): void {
    if (length <= this.#capacity) return;
    if (this.#capacity < pageSize) {
      const size = Math.min(pageSize, Math.max(length, grown(this.#capacity)));
      const added = emptyPage(size - this.#capacity);
      this.pages[0] = this.#capacity === 0 ? added : this.pages[0].concat(added);
      this.#capacity = size;
    }
    for (; this.#capacity < length; this.#capacity += pageSize)
      this.pages.push(emptyPage(pageSize));
  }
}

// Storing `undefined` settles the array's element kind now, so that every page has the same one.
export function emptyPage(size: number): unknown[] {
  const page = new Array<unknown>(size);
  page[0] = undefined;
  return page;
}

/** The next capacity for a pool: big steps while copying is the cost, small ones once space is. */
function grown(capacity: number): number {
  if (capacity <= 32) return capacity * 8;
  return capacity < 1024 ? capacity * 2 : capacity + (capacity >> 2);
}

type Pool = Int32Array | Float64Array;

/** For a large pool that is nearly full: the array that it will move to, and how much is paged in. */
const successors = /* @__PURE__ */ new WeakMap<Pool, [Pool, number]>();

/** `array` if it has `length` items, or else a copy with room for that many and more. */
export function withRoom<T extends Pool>(array: T, length: number): T {
  // Paging new memory in costs several times as much as copying to it, so that is spread over the
  // last 1/512 of the room. A resizable buffer needs no copy, but reads 12% slower.
  const lead = array.length < 1 << 20 ? 0 : array.length >> 9;
  if (length <= array.length - lead) return array;
  const Kind = array.constructor as new (length: number) => T;
  let [larger, paged] = successors.get(array) ?? [array, 0];
  if (larger === array || larger.length < length)
    larger = new Kind(Math.max(length, grown(array.length)));
  if (length > array.length) {
    larger.set(array);
    return larger as T;
  }
  for (; paged < (length - array.length + lead) << 9; paged += 512) larger[paged] = 0;
  successors.set(array, [larger, paged]);
  return array;
}
