import { formatCount } from '../../support/numbers.ts';
import { visible } from '../../support/visible.ts';

/** Why a key file cannot be read. The message goes on from the file's name, and ends with the fix. */
export class Problem extends Error {}

/** A value from the file, short enough for a one-line message. */
export function excerpt(text: string): string {
  const [line] = text.slice(0, 60).split(/[\r\n]/);
  return `"${line.replaceAll('\t', '\\t')}${line.length < text.length ? '...' : ''}"`;
}

/** The names of columns or fields, short enough for a one-line message. */
export function nameList(names: readonly string[]): string {
  const shown = names
    .slice(0, 12)
    .map((name) => (/^[^,]{1,40}$/.test(name) ? name : excerpt(name)));
  const rest = names.length - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${formatCount(rest)} more` : '');
}

/** JSON has no word for infinity, but every parser reads a number this large as one. */
export function keyAsJson(key: string | number): string {
  if (typeof key === 'string') return visible(JSON.stringify(key));
  return Number.isFinite(key) ? `${key}` : `${Math.sign(key)}e999`;
}

/** A key, cut short if it would fill a line. */
export function shownKey(key: string | number): string {
  const long = typeof key === 'string' && key.length > 50;
  return long ? `${keyAsJson(key.slice(0, 50))}...` : keyAsJson(key);
}
