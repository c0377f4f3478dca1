// A key's *head* is 32 bits of it, from the first unit that the keys of its node do not all share.
// Heads order as their keys do, except that different keys may tie. Comparing heads saves reading
// the strings, each of which is usually a cache miss.
//
//   unit              bits
//   below U+0080      8     the unit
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
    let code = unit;
    room -= 8;
    if (unit >= 0x80) {
      code += unit < 0x7e00 ? 0x8000 : 0xfe0000;
      room -= unit < 0x7e00 ? 8 : 16;
    }
    if (room <= 0) return (head | (code >> -room)) ^ signBit;
    head |= code << room;
  }
  return (head | (fill >>> (32 - room))) ^ signBit;
}
