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
  const truncated = (): string => key.slice(0, at);
  const extended = (): string => key + known;
  return random.pick([
    ...[truncated, truncated, truncated],
    () => key.slice(0, random.below(key.length + 1)),
    ...[extended, extended],
    () => key + other.slice(0, 8),
    () => key + random.pick(['\0', '\uffff', '\u{10ffff}', 'a', known]),
    () => shifted(1),
    () => shifted(-1),
    () => replaced(known),
    () => truncated() + known,
    () => random.pick([replaced(''), key.slice(1), known + key]),
    () => random.pick(foldings)(key),
    () => random.pick(['', key.toUpperCase(), shifted(256)]),
  ])();
}
