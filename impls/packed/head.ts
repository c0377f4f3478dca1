// A key's *head* is 32 bits of it, from the first unit that the keys of its node do not all share.
// Databases call it a normalised key prefix. Heads order as their keys do, except that different keys
// may tie. Comparing heads saves reading the strings, each of which is usually a cache miss.
//
//   unit              bits
//   the key's end     8     0
//   below U+007F      8     1 + the unit
//   below U+7E00      16    0x8000 + the unit
//   any other         24    0xFE0000 + the unit

const signBit = 1 << 31;
/** Greater than every head. */
export const noHead = ~signBit;

/** The head of `key` past its first `skip` units. What a short key leaves is filled with `fill`. */
export function headOf(key: string, skip: number, fill: 0 | -1): number {
  let head = 0;
  let room = 32;
  for (let i = skip; i < key.length; i++) {
    const unit = key.charCodeAt(i);
    let code = unit + 1;
    room -= 8;
    if (unit >= 0x7f) {
      code = unit + (unit < 0x7e00 ? 0x8000 : 0xfe0000);
      room -= unit < 0x7e00 ? 8 : 16;
    }
    if (room <= 0) return (head | (code >> -room)) ^ signBit;
    head |= code << room;
  }
  return (head | (fill >>> (32 - room))) ^ signBit;
}

/** How many whole units a head holds, counting each byte past the key's end as one. */
export function unitsIn(head: number): number {
  const bits = head ^ signBit;
  return (bits & 0x80808080) === 0 ? 4 : unitsInBytes(bits, 4);
}

function unitsInBytes(bits: number, bytes: number): number {
  for (let units = 0, used = 0; ; units++) {
    const lead = (bits << (used * 8)) >>> 24;
    used += lead < 0x80 ? 1 : lead < 0xfe ? 2 : 3;
    if (used > bytes) return units;
  }
}

/** Set in a tail when the key goes on past it. */
const goesOn = 1 << 7;

/**
 * A key's *tail* is the 24 bits that follow its head, and whether more follow those. Keys whose heads
 * tie order as their tails do. The low five bits are zero.
 */
export function tailOf(key: string, skip: number, head: number, fill: 0 | -1): number {
  const from = skip + unitsIn(head);
  const tail = headOf(key, from, fill);
  const bits = tail ^ signBit;
  const units = (bits & 0x80808000) === 0 ? 3 : unitsInBytes(bits, 3);
  return (tail & ~0xff) | (key.length > from + units ? goesOn : 0);
}

/** Whether the head and this tail hold all of their key: one that ties on both is the same key. */
export function isWhole(tail: number): boolean {
  return (tail & goesOn) === 0;
}
