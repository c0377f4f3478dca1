import type { Encoding, KeyType } from './key-type.ts';

// Each part ends in NUL, which sorts below whatever a longer part goes on with. NUL and U+0001
// inside a part are escaped in an order-preserving way, so no key can forge the end of a part.
//
//   ["a", "b"] => a \0 b \0          ["a\0", "b"] => a \1 \1 \0 b \0
const end = '\0';
const escaped = { end: '\x01\x01', mark: '\x01\x02' };

function escapePart(text: string): string {
  if (!text.includes(end) && !text.includes('\x01')) return text;
  return text.replaceAll('\x01', escaped.mark).replaceAll(end, escaped.end);
}

function unescapePart(text: string): string {
  if (!text.includes('\x01')) return text;
  return text.replaceAll(escaped.end, end).replaceAll(escaped.mark, '\x01');
}

/** One part's encoding. Where all its texts have one `width`, they need no end and no escapes. */
interface PartEncoding {
  encoding: Encoding<unknown>;
  width: number | undefined;
}

/**
 * Joins the parts' encodings, so that texts order as tuples do: by the first part that differs.
 * There is none unless every part has one.
 */
export function tupleEncoding(types: KeyType<unknown>[]): Encoding<readonly unknown[]> | undefined {
  const parts: PartEncoding[] = [];
  for (const { name, encoding } of types) {
    if (encoding === undefined) return undefined;
    parts.push({ encoding, width: name === 'number' ? encoding.encode(0).length : undefined });
  }

  function encode(key: readonly unknown[]): string {
    const texts = parts.map(({ encoding, width }, index) => {
      const text = encoding.encode(key[index]);
      return width === undefined ? escapePart(text) + end : text;
    });
    return texts.join('');
  }

  function decode(text: string): unknown[] {
    let next = 0;
    return parts.map(({ encoding, width }) => {
      const start = next;
      if (width !== undefined) {
        next += width;
        return encoding.decode(text.slice(start, next));
      }
      next = text.indexOf(end, start) + 1;
      return encoding.decode(unescapePart(text.slice(start, next - 1)));
    });
  }

  return { encode, decode };
}
