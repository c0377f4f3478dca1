import type { Random } from '../../support/random.ts';

const unit = String.fromCharCode;

/** What a library may do to a key in good faith, and so take two keys for one. */
const foldings: ((key: string) => string)[] = [
  (key) => key.normalize('NFD'),
  (key) => key.normalize('NFKC'),
  (key) => key.toLowerCase(),
  (key) => key.trim(),
  (key) => key.replace(/\p{Cs}/gu, '\ufffd'),
];

/** A string that a structure may well confuse with `key`, or that lands right beside it. */
export function nearString(random: Random, key: string, other: string): string {
  const at = random.chance(0.6) ? Math.max(0, key.length - 1) : random.below(key.length);
  const known = random.pick(other) ?? 'a';
  const replaced = (by: string): string => key.slice(0, at) + by + key.slice(at + 1);
  const shifted = (by: number): string => replaced(unit((key.charCodeAt(at) || 0) + by));
  switch (random.below(15)) {
    case 0:
    case 1:
    case 2:
      return key.slice(0, at);
    case 3:
      return key.slice(0, random.below(key.length + 1));
    case 4:
    case 5:
      return key + known;
    case 6:
      return key + other.slice(0, 8);
    case 7:
      return key + random.pick(['\0', '\uffff', '\u{10ffff}', 'a', known]);
    case 8:
      return shifted(1);
    case 9:
      return shifted(-1);
    case 10:
      return replaced(known);
    case 11:
      return key.slice(0, at) + known;
    case 12:
      return random.pick([replaced(''), key.slice(1), known + key]);
    case 13:
      return random.pick(foldings)(key);
    default:
      return random.pick(['', key.toUpperCase(), shifted(256)]);
  }
}
