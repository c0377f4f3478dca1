// What a piece of text looks like. Every guess about a file is built from these.

export function isBlank(text: string): boolean {
  return !(text.charCodeAt(0) > 32) && /^[ \t]*$/.test(text);
}

export function filled(cells: readonly string[]): string[] {
  return cells.filter((cell) => !isBlank(cell));
}

/** Numbers, dates, addresses, paths and identifiers, which are seldom the name of a column. */
export function looksLikeData(cell: string): boolean {
  return /^[-+−$€£(]?[.,]?\d[\d.,:/ eETZ+)-]*$|\S@\S|:\/\/|^\.{0,2}\/|\d{3}|^[\da-f]{8}-/.test(
    cell.trim(),
  );
}

export function isUsualName(cell: string): boolean {
  const words = cell.trim().split(/[\s_-]|(?<=[a-z])(?=[A-Z])/);
  return /^(key|id|uuid|name|username|word|term|e?mail|url|path|ip|sku|code|value|city|country)s?$/i.test(
    words[words.length - 1],
  );
}

/** Whether a cell differs from nearly all the others, in being data or in the case of its start. */
export function standsOut(cell: string, others: readonly string[]): boolean {
  const shape = (text: string): string =>
    looksLikeData(text) ? 'data' : `${/^\p{Lu}/u.test(text)} ${/^\p{L}/u.test(text)}`;
  const rest = others.filter((other) => other !== cell);
  return share(rest, (other) => shape(other) !== shape(cell)) > 0.9;
}

/** A line such as `----+----` or `|:--|--:|`, drawn across a table. */
export function isRule(line: string): boolean {
  return /^[-=+|:,;\s─-╿]+$/.test(line) && /[-=─━═]{3}|--\s+--|\|\s*:?-+:?\s*\|/.test(line);
}

/** What database clients print below their rows. */
export const rowCount =
  /^[\s│|]*(\(\d+ \p{L}+( affected)?\)\s*$|\d+ (rows?|records?|row\(s\))( in set| selected| returned| fetched|\s\s)|Time: [\d.]+ ?m?s)/u;

export function share<T>(items: readonly T[], holds: (item: T) => boolean): number {
  return items.filter(holds).length / (items.length || 1);
}

/** Where `wanted` stands among the names: as spelled, or else in any letter case and spacing. */
export function positionsOf(wanted: string, names: readonly string[]): number[] {
  const where = (spell: (name: string) => string): number[] =>
    names.flatMap((name, i) => (spell(name) === spell(wanted) ? [i] : []));
  const exact = where((name) => name.trim());
  return exact.length > 0 ? exact : where(loosely);
}

export function hasName(wanted: string | undefined, names: readonly string[]): boolean {
  return wanted !== undefined && positionsOf(wanted, names).length > 0;
}

export function loosely(name: string): string {
  return name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();
}

/** A `--column` such as `2` stands for an index, and any other is a name. */
export function columnOf(column: string | undefined): { index?: number; name?: string } {
  return /^[1-9]\d*$/.test(column ?? '') ? { index: Number(column) - 1 } : { name: column };
}
