import { formatCount } from '../../support/numbers.ts';

/** Why a key file cannot be read. The message goes on from the file's name, and ends with the fix. */
export class Problem extends Error {}

/** A value from the file, short enough for a one-line message. */
export function excerpt(text: string): string {
  const [line] = text.slice(0, 40).split(/[\r\n]/);
  return `"${line}${line.length < text.length ? '...' : ''}"`;
}

/** The names of columns or fields, short enough for a one-line message. */
export function nameList(names: readonly string[]): string {
  const shown = names
    .slice(0, 12)
    .map((name) => (/^[^,]{1,40}$/.test(name) ? name : excerpt(name)));
  const rest = names.length - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${formatCount(rest)} more` : '');
}
