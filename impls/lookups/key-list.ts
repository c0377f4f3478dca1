import { partitionPoint } from '../base/partition-point.ts';

const longestChunk = 256;

/**
 * Distinct strings in order, at little more than a pointer each: a substring index has one list
 * for each fragment, and most lists are short. Chunks keep a write from moving the whole list.
 */
export class KeyList {
  size = 1;
  /** In order, and none is empty. */
  private readonly chunks: string[][];

  constructor(firstKey: string) {
    this.chunks = [[firstKey]];
  }

  add(key: string): void {
    const index = this.chunkOf(key);
    const chunk = this.chunks[index];
    const place = partitionPoint(chunk, (other) => other < key);
    if (chunk[place] === key) return;
    chunk.splice(place, 0, key);
    this.size++;
    if (chunk.length > longestChunk) {
      this.chunks.splice(index, 1, chunk.slice(0, longestChunk / 2), chunk.slice(longestChunk / 2));
    }
  }

  /** A list that this empties cannot be used again. */
  delete(key: string): void {
    const index = this.chunkOf(key);
    const chunk = this.chunks[index];
    const place = partitionPoint(chunk, (other) => other < key);
    if (chunk[place] !== key) return;
    chunk.splice(place, 1);
    this.size--;
    if (chunk.length === 0) this.chunks.splice(index, 1);
  }

  /** The first `limit` keys that contain `text`. */
  containing(text: string, limit: number): string[] {
    const found: string[] = [];
    for (const chunk of this.chunks) {
      for (const key of chunk) {
        if (found.length === limit) return found;
        if (key.includes(text)) found.push(key);
      }
    }
    return found;
  }

  private chunkOf(key: string): number {
    return Math.max(0, partitionPoint(this.chunks, (chunk) => chunk[0] <= key) - 1);
  }
}
