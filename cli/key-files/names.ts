/** Where `wanted` stands among the names: as spelled, or else in any letter case and spacing. */
export function positionsOf(wanted: string, names: readonly string[]): number[] {
  const where = (spell: (name: string) => string): number[] =>
    names.flatMap((name, i) => (spell(name) === spell(wanted) ? [i] : []));
  const exact = where((name) => name.trim());
  return exact.length > 0 ? exact : where(loosely);
}

function loosely(name: string): string {
  return name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();
}

/** The index that a `--column` such as `2` stands for. */
export function indexOfNumbered(column: string | undefined): number | undefined {
  return /^[1-9]\d*$/.test(column ?? '') ? Number(column) - 1 : undefined;
}
