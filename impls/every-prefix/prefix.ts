import { partitionPoint } from '../base/partition-point.ts';

/** An entry in the ring that holds all entries in key order. A new one is a ring by itself. */
export class EntryLink<V> {
  readonly key: string;
  value: V;
  previous: EntryLink<V> = this;
  next: EntryLink<V> = this;

  constructor(key: string, value: V) {
    this.key = key;
    this.value = value;
  }

  insertBefore(next: EntryLink<V>): void {
    this.previous = next.previous;
    this.next = next;
    next.previous.next = this;
    next.previous = this;
  }

  unlink(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
  }
}

const none: readonly never[] = [];

/** One prefix. The keys that start with it are the `count` links from `first` to `last`. */
export class Prefix<V> {
  /** The prefix's last code unit. */
  readonly unit: number;
  count: number;
  first: EntryLink<V>;
  last: EntryLink<V>;
  /** Most prefixes go on in one way only, and an array of one would double their size. */
  private longer: Prefix<V> | readonly Prefix<V>[] = none;

  constructor(unit: number, link: EntryLink<V>, count: number) {
    this.unit = unit;
    this.count = count;
    this.first = link;
    this.last = link;
  }

  /** The prefixes that are one unit longer, in order. */
  get extensions(): readonly Prefix<V>[] {
    return this.longer instanceof Prefix ? [this.longer] : this.longer;
  }

  /** The prefix that goes on with `unit`. */
  extendedBy(unit: number): Prefix<V> | undefined {
    const { longer } = this;
    const nearest = longer instanceof Prefix ? longer : longer.at(this.extensionsBelow(unit));
    return nearest?.unit === unit ? nearest : undefined;
  }

  /** The first link that sorts at or after this prefix followed by `unit`. */
  linkFrom(unit: number): EntryLink<V> {
    return this.extensions.at(this.extensionsBelow(unit))?.first ?? this.last.next;
  }

  addExtension(extension: Prefix<V>): void {
    this.keep(this.extensions.toSpliced(this.extensionsBelow(extension.unit), 0, extension));
  }

  removeExtension({ unit }: Prefix<V>): void {
    this.keep(this.extensions.toSpliced(this.extensionsBelow(unit), 1));
  }

  /** Takes in a link that has just joined the ring. */
  include(link: EntryLink<V>): void {
    this.count++;
    if (this.first === link.next) this.first = link;
    if (this.last === link.previous) this.last = link;
  }

  /** Lets go of a link that is leaving the ring. */
  exclude(link: EntryLink<V>): void {
    this.count--;
    if (this.first === link) this.first = link.next;
    if (this.last === link) this.last = link.previous;
  }

  private extensionsBelow(unit: number): number {
    return partitionPoint(this.extensions, (extension) => extension.unit < unit);
  }

  private keep(extensions: Prefix<V>[]): void {
    this.longer = extensions.length === 1 ? extensions[0] : extensions;
  }
}
