import type { Cursor } from './cursor.ts';

/** An entry in a ring in key order, which is closed by one link that holds no entry. */
export interface RingLink<S, V> {
  readonly key: S;
  readonly value: V;
  readonly previous: RingLink<S, V>;
  readonly next: RingLink<S, V>;
}

/** Walks a ring of links from `first`, and stops at `end`. */
export class LinkedCursor<S, V> implements Cursor<S, V> {
  private link: RingLink<S, V>;
  private readonly end: RingLink<S, V>;
  private readonly reverse: boolean;

  constructor(first: RingLink<S, V>, end: RingLink<S, V>, reverse: boolean) {
    this.link = reverse ? first.next : first.previous;
    this.end = end;
    this.reverse = reverse;
  }

  advance(): boolean {
    this.link = this.reverse ? this.link.previous : this.link.next;
    return this.link !== this.end;
  }

  get key(): S {
    return this.link.key;
  }

  get value(): V {
    return this.link.value;
  }
}
