// Every batch gets new copies of its queries, as a program would from its input: a string that has
// been looked up before remembers its hash, and one that is stored is found by identity.
//
// The built-in ways to copy do not serve. `JSON.parse` interns short strings, `slice` gives views,
// and V8's deserializer keeps all that it made alive through the next collection.

/** A list of numbers, strings and arrays of these. It lies outside the heap that is collected. */
export interface Packed {
  /** Where each item's first token is. */
  starts: Uint32Array;
  /** Three numbers each: the kind, then a number's value, an array's length, or a string's span. */
  tokens: Float64Array;
  text: Buffer;
}

const kinds = { number: 0, array: 1, latin1: 2, utf16le: 3 };

export function pack(items: readonly unknown[]): Packed {
  const tokens: number[] = [];
  const strings: [text: string, start: number, encoding: BufferEncoding][] = [];
  let end = 0;
  const add = (item: unknown): void => {
    if (Array.isArray(item)) {
      tokens.push(kinds.array, item.length, 0);
      item.forEach(add);
    } else if (typeof item === 'string') {
      const encoding = /[\u0100-\uffff]/.test(item) ? 'utf16le' : 'latin1';
      const start = end;
      end += Buffer.byteLength(item, encoding);
      strings.push([item, start, encoding]);
      tokens.push(kinds[encoding], start, end);
    } else tokens.push(kinds.number, Number(item), 0);
  };
  const starts = new Uint32Array(items.length);
  items.forEach((item, i) => {
    starts[i] = tokens.length;
    add(item);
  });
  const text = Buffer.alloc(end);
  for (const [string, start, encoding] of strings) text.write(string, start, encoding);
  return { starts, tokens: Float64Array.from(tokens), text };
}

let position = 0;

function next(tokens: Float64Array, text: Buffer): unknown {
  const kind = tokens[position];
  const first = tokens[position + 1];
  position += 3;
  if (kind === kinds.number) return first;
  if (kind !== kinds.array) {
    return text.toString(kind === kinds.latin1 ? 'latin1' : 'utf16le', first, tokens[position - 1]);
  }
  const items = [];
  while (items.length < first) items.push(next(tokens, text));
  return items;
}

export function freshCopies<T>({ starts, tokens, text }: Packed, from: number, to: number): T[] {
  const copies: T[] = [];
  position = starts[from];
  for (let i = from; i < to; i++) copies.push(next(tokens, text) as T);
  return copies;
}
