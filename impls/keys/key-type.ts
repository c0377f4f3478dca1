/** Turns keys into strings that order, by UTF-16 code unit, exactly as the keys do. */
export interface Encoding<K> {
  encode(key: K): string;
  decode(text: string): K;
}

/** What a map's keys are, and how they order. */
export interface KeyType<K> {
  readonly name: 'string' | 'utf8' | 'bytes' | 'number' | 'bigint' | 'tuple' | 'custom' | 'pinned';
  /** Negative when `a` sorts first, positive when `b` does, and zero for the same key. */
  compare(a: K, b: K): number;
  /** The key as a map holds it (`-0` as `0`, a tuple as a copy). Throws when it is no such key. */
  accept(key: unknown): K;
  /** Absent where none can exist. */
  readonly encoding?: Encoding<K> | undefined;
  /** Where keys have prefixes: the least key above all that start with this one, if there is one. */
  pastPrefix?(prefix: K): K | undefined;
}

/** Names a value's type for an error message, without printing a user's text. */
export function typeName(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** Whether a value that a user passed can serve as a key type. */
export function isKeyType(value: unknown): value is KeyType<unknown> {
  const { accept, compare } = (value ?? {}) as Partial<KeyType<unknown>>;
  return typeof accept === 'function' && typeof compare === 'function';
}

/** Whether the keys with a prefix lie together. The encodings of these types keep prefixes too. */
export function hasPrefixes({ name }: KeyType<unknown>): boolean {
  return name === 'string' || name === 'utf8' || name === 'bytes';
}

export function requirePrefixes(keyType: KeyType<unknown>): void {
  if (hasPrefixes(keyType)) return;
  throw new TypeError(
    `prefix methods need stringKeys, utf8Keys or byteKeys, and these are ${keyType.name} keys`,
  );
}
