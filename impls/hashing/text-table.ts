/** V8 hashes a longer string by its length alone, so all such keys of one length collide. */
export const longestHashedText = 16_383;

/** Stands in for a long text as the key of a built-in `Map`. */
interface Handle {
  readonly text: string;
  readonly hash: number;
}

/** FNV-1a over every code unit. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

/** A built-in `Map` with string keys, which stays O(key length) however long they are. */
export class TextTable<V> {
  private readonly table = new Map<string | Handle, V>();
  private handles: Map<number, Handle[]> | undefined;

  get size(): number {
    return this.table.size;
  }

  get(text: string): V | undefined {
    return this.table.get(this.slotOf(text));
  }

  has(text: string): boolean {
    return this.table.has(this.slotOf(text));
  }

  set(text: string, value: V): void {
    const slot = this.slotOf(text);
    const before = this.table.size;
    this.table.set(slot, value);
    if (typeof slot === 'string' || this.table.size === before) return;
    this.handles ??= new Map();
    this.handles.set(slot.hash, (this.handles.get(slot.hash) ?? []).concat(slot));
  }

  delete(text: string): boolean {
    const slot = this.slotOf(text);
    if (!this.table.delete(slot)) return false;
    if (typeof slot !== 'string') this.release(slot);
    return true;
  }

  /** The keys, in no useful order. */
  keys(): Iterable<string> {
    if (this.handles === undefined) return this.table.keys() as Iterable<string>;
    return Array.from(this.table.keys(), (slot) => (typeof slot === 'string' ? slot : slot.text));
  }

  /** What `text` is stored under, or would be. */
  private slotOf(text: string): string | Handle {
    if (text.length <= longestHashedText) return text;
    const hash = hashOf(text);
    return this.handles?.get(hash)?.find((handle) => handle.text === text) ?? { text, hash };
  }

  private release(handle: Handle): void {
    const others = this.handles?.get(handle.hash)?.filter((other) => other !== handle);
    if (others?.length) this.handles?.set(handle.hash, others);
    else this.handles?.delete(handle.hash);
  }
}
